// Plain files that the workers of a queue index for the length of one command.
import { join } from 'node:path';
import { runBuild } from '../../node/build/build-index.js';
import type { InputOptions } from '../../node/input/options.js';
import type { Source } from '../../node/sources.js';
import { ScratchFolder } from '../../node/tasks/scratch-folder.js';
import { interruptibly } from '../interrupt.js';
import { warn } from '../output/output.js';
import { ProgressBar } from '../output/progress.js';
import type { QueueFlags } from '../query/flags.js';

/** Runs `work` on the path of an index for each source. Those that it had to build go afterwards. */
export function withScratchIndexes<Result>(
  sources: Source[],
  options: InputOptions,
  { queue, tempDir }: QueueFlags,
  work: (indexes: string[]) => Promise<Result>,
): Promise<Result> {
  const paths = sources.flatMap((source) => ('index' in source ? source.index : source.inputs));
  const progress = new ProgressBar({ isPatient: true });
  const onProgress = ({ fraction }: { fraction?: number }): void =>
    progress.show('indexing', fraction);
  return interruptibly(async (signal, block) => {
    const scratch = new ScratchFolder(paths, tempDir, true);
    try {
      const indexes: string[] = [];
      for (const [at, source] of sources.entries()) {
        indexes.push('index' in source ? source.index : join(scratch.path, `source-${at}.sfx`));
        if ('index' in source) continue;
        const settings = { ...options, queue, signal, onProgress };
        const built = runBuild(source.inputs, indexes[at], settings, block);
        for (const notice of (await built.finally(() => progress.clear())).notices) warn(notice);
      }
      return await work(indexes);
    } finally {
      await scratch.close();
    }
  });
}
