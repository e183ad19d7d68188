import type { BuildProgress } from '../../node/build/build-index.js';
import type { Blocker } from '../../node/build/build-job.js';
import { counted } from '../../node/words.js';
import { interruptibly } from '../interrupt.js';
import { formatBytes } from './format.js';
import { warn } from './output.js';
import { ProgressBar } from './progress.js';

interface Hooks {
  onProgress(progress: BuildProgress): void;
  signal: AbortSignal;
}

/** Runs work that writes shards, with a progress bar, and lets Ctrl-C end it tidily. */
export function withBuildProgress<Result>(
  label: string,
  work: (hooks: Hooks, block: Blocker) => Promise<Result>,
): Promise<Result> {
  const bar = new ProgressBar();
  const onProgress = ({ fraction, bytesRead, shards }: BuildProgress): void =>
    bar.show(label, fraction, `${formatBytes(bytesRead)} read, ${counted(shards, 'shard')}`);
  return interruptibly(async (signal, block) => {
    try {
      return await work({ onProgress, signal }, block);
    } catch (error) {
      bar.clear();
      if (signal.aborted) warn('interrupted; run the command again to reuse the finished shards');
      throw error;
    } finally {
      bar.clear();
    }
  });
}
