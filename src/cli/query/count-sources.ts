// The count of each term, over all the sources.

import type { Compiled } from '../../node/query/compile-patterns.js';
import { compilePatterns, type NamedPattern } from '../../node/query/compile-patterns.js';
import type { Kind } from '../../text/kind.js';
import { sentenceOf } from '../arguments/flag-names.js';
import type { QueryFlags, QueueFlags } from './flags.js';
import { indexedIfCheaper } from './index-if-cheaper.js';
import { explainNothing, noticesOnPatterns } from './notices.js';
import { applyGlobs, type OpenedFiles, type OpenedSource } from './opened-sources.js';
import { runJob } from './threads/run-job.js';

type Flags = QueryFlags & QueueFlags;

async function countByScanning(
  source: OpenedFiles,
  compiled: Compiled,
  flags: Flags,
  isBatch: boolean,
): Promise<Float64Array> {
  const [{ scanInputs }, { countingListener }] = await Promise.all([
    import('./streams/scan-inputs.js'),
    import('../../node/query/streams/counting-listener.js'),
  ]);
  const counts = new Float64Array(compiled.terms.length);
  const listener = countingListener(compiled, flags, counts);
  await scanInputs(source, compiled.terms, listener, isBatch ? 'counting' : undefined);
  return counts;
}

/** By term. */
async function countHere(
  given: OpenedSource,
  patterns: NamedPattern[],
  compiled: Compiled,
  flags: Flags,
): Promise<Float64Array> {
  const source = await indexedIfCheaper(given, compiled);
  if ('list' in source) return countByScanning(source, compiled, flags, patterns.length > 1);
  const counts = new BigInt64Array(new SharedArrayBuffer(8 * compiled.terms.length));
  const job = { command: 'count', patterns, flags, counts } as const;
  runJob(source, job, compiled, { threads: flags.threads });
  return Float64Array.from(counts, Number);
}

/** By pattern. */
export async function countInSources(
  kind: Kind,
  sources: OpenedSource[],
  patterns: NamedPattern[],
  flags: Flags,
): Promise<number[]> {
  const compiled = await compilePatterns(kind, patterns, flags, sentenceOf);
  const count =
    flags.queue === undefined ? countHere : (await import('./count-on-queue.js')).countOnQueue;
  noticesOnPatterns(patterns, flags);
  const counts = patterns.map(() => 0);
  for (const source of sources) {
    applyGlobs(source, compiled);
    const byTerm = await count(source, patterns, compiled, flags);
    for (let term = 0; term < byTerm.length; term++) counts[compiled.owners[term]] += byTerm[term];
  }
  if (counts.every((found) => found === 0)) explainNothing(sources, compiled, flags);
  return counts;
}
