import { type Command, Option } from 'commander';
import { MAX_THREADS } from '../../node/tasks/resources.js';
import { integer, size } from './options.js';

/** Adds the flags of `ResourceOptions`, under the same names. */
export function withResourceOptions(command: Command): Command {
  const options = [
    new Option(
      '--memory <size>',
      'stay under this, such as 2G (default: half the machine)',
    ).argParser(size),
    new Option('--threads <n>', 'use at most n threads (default: one per core)').argParser(
      integer(1, MAX_THREADS),
    ),
    new Option('--queue <url>', 'hand the work to suffixkit workers, through this Redis'),
  ];
  for (const option of options) command.addOption(option.helpGroup('Resources:'));
  return command;
}
