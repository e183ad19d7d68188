import { type Command, Option } from 'commander';
import { MAX_THREADS } from '../../node/tasks/resources.js';
import { integer, size } from './options.js';

const GROUP = 'Resources:';

export function threadsOption(): Option {
  return new Option('--threads <n>', 'use at most n threads (default: one per core)')
    .argParser(integer(1, MAX_THREADS))
    .helpGroup(GROUP);
}

function queueOption(): Option {
  return new Option(
    '--queue <url>',
    'hand the work to suffixkit workers, through this Redis',
  ).helpGroup(GROUP);
}

export function tempDirOption(remark: string): Option {
  return new Option('--temp-dir <dir>', `keep scratch files here; ${remark}`).helpGroup(GROUP);
}

/** Adds the flags of `ResourceOptions`, under the same names. */
export function withResourceOptions(command: Command): Command {
  const memory = new Option(
    '--memory <size>',
    'stay under this, such as 2G (default: half the machine)',
  );
  return command
    .addOption(memory.argParser(size).helpGroup(GROUP))
    .addOption(threadsOption())
    .addOption(queueOption());
}

/** For a batch of queries, whose memory is bounded anyway. */
export function withQueueOptions(command: Command): Command {
  return command
    .addOption(threadsOption())
    .addOption(queueOption())
    .addOption(tempDirOption('workers must see it'));
}
