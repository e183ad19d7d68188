// Counts on the workers of a queue: in the parts of an index, or in groups of plain files.
import { knownBytes } from '../../node/input/input-file.js';
import { describeReport, mergeReport } from '../../node/input/report.js';
import { savePipes } from '../../node/input/save-pipes.js';
import type { Compiled, NamedPattern } from '../../node/query/compile-patterns.js';
import { type IndexReference, referenceTo } from '../../node/query/index-reference.js';
import { QueryTasks } from '../../node/query/query-tasks.js';
import { scopeOf } from '../../node/query/scope.js';
import { openStoredIndex } from '../../node/store/stored-index.js';
import { groupBySize } from '../../node/tasks/group-by-size.js';
import type { Corpus } from '../../search/corpus.js';
import { Counting } from '../../search/query/counting.js';
import type { Segment } from '../../search/query/segments.js';
import { interruptibly, unlessInterrupted } from '../interrupt.js';
import { warn } from '../output/output.js';
import { ProgressBar } from '../output/progress.js';
import { withScratchIndexes } from '../sources/scratch-indexes.js';
import type { QueryFlags, QueueFlags } from './flags.js';
import { isCheaperToIndex } from './index-if-cheaper.js';
import type { OpenedFiles, OpenedSource } from './opened-sources.js';
import { divisible } from './threads/index-job.js';
import { partsFor } from './threads/run-job.js';

/** A queue is given parts for this many workers at least, since more may join. */
const LEAST_WORKERS = 4;
/** Every task compiles the patterns anew, so a worker gets few. */
const GROUPS_PER_WORKER = 4;

class QueuedCount {
  /** By term. */
  readonly counts: Float64Array;
  readonly #patterns: NamedPattern[];
  readonly #compiled: Compiled;
  readonly #flags: QueryFlags & QueueFlags;
  readonly #progress = new ProgressBar({ isPatient: true });

  constructor(patterns: NamedPattern[], compiled: Compiled, flags: QueryFlags & QueueFlags) {
    this.counts = new Float64Array(compiled.terms.length);
    this.#patterns = patterns;
    this.#compiled = compiled;
    this.#flags = flags;
  }

  inIndex(corpus: Corpus, index: IndexReference): Promise<void> {
    const input = { patterns: this.#patterns, flags: this.#flags };
    return this.#withTasks([index.path], async (tasks, workers) => {
      const scope = scopeOf(corpus, this.#compiled, this.#flags);
      const counting = new Counting(corpus, this.#compiled.terms, scope);
      const shares = partsFor(corpus, divisible(counting), workers / 8);
      // Each task opens every shard, so a task for each would take quadratic time.
      const step = Math.ceil(shares.length / (GROUPS_PER_WORKER * workers));
      const parts: Segment[][] = [];
      for (let at = 0; at < shares.length; at += step)
        parts.push(shares.slice(at, at + step).flat());
      let done = 0;
      for await (const counts of tasks.answers('count', [index], input, parts)) {
        this.#add(counts, ++done / parts.length);
      }
    });
  }

  async inFiles({ inputs, list, options }: OpenedFiles): Promise<void> {
    const { kind, base, report } = list;
    const input = { kind, options, patterns: this.#patterns, flags: this.#flags };
    await this.#withTasks(inputs, async (tasks, workers) => {
      await unlessInterrupted(() => savePipes(list, tasks.folder));
      const groupBytes = knownBytes(list.files) / (GROUPS_PER_WORKER * workers);
      const groups = groupBySize(list.files, ({ size }) => size, groupBytes);
      const parts = groups.map((files) => ({ files, base }));
      let done = 0;
      for await (const answer of tasks.answers('count-files', [], input, parts)) {
        mergeReport(report, answer.report);
        this.#add(answer.counts, ++done / parts.length);
      }
    });
    for (const notice of describeReport(report)) warn(notice);
  }

  #add(counts: Float64Array, fraction: number): void {
    for (let term = 0; term < counts.length; term++) this.counts[term] += counts[term];
    this.#progress.show('counting', fraction);
  }

  #withTasks(
    paths: string[],
    work: (tasks: QueryTasks, workers: number) => Promise<void>,
  ): Promise<void> {
    const { queue, tempDir } = this.#flags;
    return interruptibly((signal) =>
      QueryTasks.using(paths, { threads: 0, queue, tempDir, signal }, (tasks) =>
        work(tasks, Math.max(tasks.concurrency, LEAST_WORKERS)),
      ).finally(() => this.#progress.clear()),
    );
  }
}

/** By term. */
export async function countOnQueue(
  source: OpenedSource,
  patterns: NamedPattern[],
  compiled: Compiled,
  flags: QueryFlags & QueueFlags,
): Promise<Float64Array> {
  const count = new QueuedCount(patterns, compiled, flags);
  const inIndex = async ([path]: string[]): Promise<void> => {
    const stored = openStoredIndex(path);
    await count.inIndex(stored.corpus, referenceTo(path, stored)).finally(stored.close);
  };
  if ('corpus' in source)
    await count.inIndex(source.corpus, source.reference?.() as IndexReference);
  else if (!isCheaperToIndex(source, compiled)) await count.inFiles(source);
  else await withScratchIndexes([{ inputs: source.inputs }], source.options, flags, inIndex);
  return count.counts;
}
