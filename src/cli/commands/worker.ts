import { once } from 'node:events';
import { Command } from 'commander';
import type { WorkerEvent } from '../../node/tasks/queue/queue-worker.js';
import { checkResources, MAX_THREADS } from '../../node/tasks/resources.js';
import { counted } from '../../node/words.js';
import { examples, integer, jsonOption } from '../arguments/options.js';
import { interruptibly } from '../interrupt.js';
import { flush, print, printJson, warn } from '../output/output.js';
import { escapeControls } from '../output/terminal.js';

/** What a thread takes to read and sort shards of the default size. */
const BYTES_PER_THREAD = 1.5 * 2 ** 30;
const DEFAULT_STALL_SECONDS = 20;

interface Flags {
  queue: string;
  root?: string;
  threads?: number;
  stallTimeout: number;
  json?: boolean;
}

function describeEvent(event: WorkerEvent): string {
  switch (event.event) {
    case 'ready':
      return `ready for tasks from ${event.address}: ${counted(event.threads, 'thread')}, files under ${event.root}`;
    case 'started':
      return `started ${event.kind} ${event.job}`;
    case 'finished':
      return event.error === undefined
        ? `finished ${event.kind} ${event.job} in ${event.seconds} s`
        : `failed ${event.kind} ${event.job}: ${event.error}`;
    case 'stalled':
      return `handed back ${event.kind} ${event.job}, which made no progress for ${event.seconds} s`;
    case 'disconnected':
      return `lost Redis at ${event.address}; trying again`;
    case 'reconnected':
      return `reached Redis at ${event.address} again`;
  }
}

async function run({
  queue,
  root = '.',
  threads: wanted,
  stallTimeout,
  json,
}: Flags): Promise<void> {
  const { memory, threads: cores } = checkResources({ queue });
  const threads = wanted ?? Math.max(1, Math.min(cores, Math.floor(memory / BYTES_PER_THREAD)));
  const onEvent = (event: WorkerEvent): void => {
    if (json) printJson(event);
    else print(escapeControls(describeEvent(event)));
    flush();
  };
  const { startWorker } = await import('../../node/tasks/queue/queue-worker.js');
  await interruptibly(async (signal) => {
    const worker = await startWorker({ queue, root, threads, stallTimeout, onEvent });
    if (!signal.aborted) await once(signal, 'abort');
    warn('stopping once the running tasks end; interrupt again to stop at once');
    // Node cannot exit while a thread is stuck. An error here makes the process die of its signal.
    if (!(await worker.close())) throw signal.reason;
  });
  // BullMQ may still be calling a Redis that has gone.
  process.exit(0);
}

export function command(): Command {
  return new Command('worker')
    .description('run the tasks that other commands put on a queue')
    .requiredOption('--queue <url>', 'take tasks from this Redis')
    .option('--root <dir>', 'touch only files under this folder (default: the working folder)')
    .option(
      '--threads <n>',
      'run n tasks at a time (default: one per core, as memory allows)',
      integer(1, MAX_THREADS),
    )
    .option(
      '--stall-timeout <seconds>',
      'hand back a task that makes no progress for this long',
      integer(1),
      DEFAULT_STALL_SECONDS,
    )
    .addOption(jsonOption())
    .addHelpText(
      'after',
      examples(
        'suffixkit worker --queue redis://queue-host:6379 --root /shared',
        'suffixkit index /shared/crawl -o /shared/crawl.sfx --queue redis://queue-host:6379',
      ),
    )
    .action(run);
}
