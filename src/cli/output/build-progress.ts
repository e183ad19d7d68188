// What index, update and remove show while they write an index, and afterwards.
import type { BuildProgress } from '../../node/build/build-index.js';
import type { Blocker } from '../../node/build/build-job.js';
import { counted } from '../../node/words.js';
import { interruptibly } from '../interrupt.js';
import { formatBytes } from './format.js';
import { print, printJson, warn } from './output.js';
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

export function secondsSoFar(): number {
  return Number(process.uptime().toFixed(2));
}

/** The last words of a command that has changed an index: `done`, and what it holds now. */
export function printChange(
  index: string,
  result: { documents: number; bytes: number },
  done: string,
  json?: boolean,
): void {
  const seconds = secondsSoFar();
  const holds = `${counted(result.documents, 'document')} (${formatBytes(result.bytes)})`;
  if (json) printJson({ index, ...result, seconds });
  else print(`${done}; it holds ${holds}, ${seconds} s`);
}
