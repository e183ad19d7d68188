// The count of each term, over all the sources.

import type { Compiled } from '../../node/query/compile-patterns.js';
import { compilePatterns, type NamedPattern } from '../../node/query/compile-patterns.js';
import { lineGroupsOf } from '../../node/query/scope.js';
import type { Hits } from '../../search/query/hits.js';
import type { Kind } from '../../text/kind.js';
import { sentenceOf } from '../arguments/flag-names.js';
import { warn } from '../output/output.js';
import { ProgressBar } from '../output/progress.js';
import type { QueryFlags, QueueFlags } from './flags.js';
import { indexedIfCheaper } from './index-if-cheaper.js';
import { explainNothing, noticesOnPatterns } from './notices.js';
import {
  applyGlobs,
  type OpenedFiles,
  type OpenedIndex,
  type OpenedSource,
} from './opened-sources.js';
import { createPartWorker } from './threads/index-job.js';
import { partsFor, runJob } from './threads/run-job.js';

type Flags = QueryFlags & QueueFlags;

/** A queue is given parts for this many workers at least, since more may join. */
const LEAST_WORKERS = 4;

async function countInInputs(
  source: OpenedFiles,
  compiled: Compiled,
  flags: Flags,
  isBatch: boolean,
): Promise<Float64Array> {
  const { scanInputs } = await import('./streams/scan-inputs.js');
  const { terms } = compiled;
  const counts = new Float64Array(terms.length);
  const hits = (found: Hits): boolean => {
    for (let at = 0; at < found.length; at++) counts[found.terms[at]]++;
    return false;
  };
  const listener = flags.lines
    ? (await import('./streams/first-in-lines.js')).firstInLines(
        lineGroupsOf(compiled, flags),
        hits,
      )
    : { hits };
  await scanInputs(source, terms, listener, isBatch ? 'counting' : undefined);
  return counts;
}

async function countInIndex(
  source: OpenedIndex,
  patterns: NamedPattern[],
  compiled: Compiled,
  flags: Flags,
): Promise<Float64Array> {
  const { corpus, reference } = source;
  const shared = new BigInt64Array(new SharedArrayBuffer(8 * compiled.terms.length));
  const job = { command: 'count', patterns, flags, counts: shared } as const;
  if (flags.queue === undefined || !reference) {
    runJob(source, job, compiled, { threads: flags.threads });
    return Float64Array.from(shared, Number);
  }
  const { QueryTasks } = await import('../../node/query/query-tasks.js');
  const { interruptibly } = await import('../interrupt.js');
  const { queue, tempDir } = flags;
  const counts = new Float64Array(shared.length);
  const progress = new ProgressBar({ isPatient: true });
  await interruptibly((signal) =>
    QueryTasks.using([reference()], { threads: 0, queue, tempDir, signal }, async (tasks) => {
      const worker = createPartWorker(corpus, job, compiled);
      // Every task compiles the patterns anew, so a worker gets few.
      const parts = partsFor(corpus, worker, Math.max(tasks.concurrency, LEAST_WORKERS) / 8);
      let done = 0;
      for await (const answer of tasks.answers('count', { patterns, flags }, parts)) {
        for (let term = 0; term < counts.length; term++) counts[term] += answer[term];
        progress.show('counting', ++done / parts.length);
      }
    }).finally(() => progress.clear()),
  );
  return counts;
}

/** By pattern. */
export async function countInSources(
  kind: Kind,
  sources: OpenedSource[],
  patterns: NamedPattern[],
  flags: Flags,
): Promise<number[]> {
  const compiled = await compilePatterns(kind, patterns, flags, sentenceOf);
  if (flags.queue !== undefined && sources.some((source) => 'list' in source)) {
    warn('only indexes are counted through --queue; plain files are read here');
  }
  noticesOnPatterns(patterns, flags);
  const counts = patterns.map(() => 0);
  for (const given of sources) {
    applyGlobs(given, compiled);
    const source = await indexedIfCheaper(given, compiled);
    const byTerm =
      'list' in source
        ? await countInInputs(source, compiled, flags, patterns.length > 1)
        : await countInIndex(source, patterns, compiled, flags);
    for (let term = 0; term < byTerm.length; term++) counts[compiled.owners[term]] += byTerm[term];
  }
  if (counts.every((count) => count === 0)) explainNothing(sources, compiled, flags);
  return counts;
}
