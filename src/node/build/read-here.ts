// The usual way: the calling thread reads and cuts, and worker threads sort.

import { join } from 'node:path';
import type { ShardContent } from '../../search/shard/shard-format.js';
import { widthOfKind } from '../../text/kind.js';
import { possibleBytes } from '../input/input-file.js';
import { createRunner } from '../tasks/create-runner.js';
import type { Runner } from '../tasks/runner.js';
import { type Blocker, type BuildJob, sortSaved } from './build-job.js';
import { cutGroup, outlineOf, saveDraft } from './cut-files.js';
import { SMALL_BYTES } from './memory-plan.js';
import { createShardSorter, type ShardSorter } from './parallel-sort/shard-sorter.js';
import { finishShard } from './shard/finish-shard.js';
import { sectionsInMemory } from './shard/sections.js';

class LocalBuild {
  readonly #job: BuildJob;
  /** How many shards are sorted at once. */
  readonly #sorts: number;
  readonly #threadsPerSort: 1 | 2;
  #runner: Promise<Runner> | undefined;
  #sorter: ShardSorter | undefined;
  /** If so, a sort here would overwrite what has been read of the next shard. */
  #readsIntoSorter = false;
  #textBytes = 0;
  #readAtLastCut = 0;

  constructor(job: BuildJob) {
    const { list, plan, resources } = job;
    // Compression and parsing make this a guess, which affects nothing but the speed.
    const stored = possibleBytes(list.files);
    this.#job = job;
    this.#sorts = Math.min(resources.threads, plan.sorts);
    const hasSpareThreads = resources.threads >= 2 * this.#sorts;
    this.#threadsPerSort = hasSpareThreads && plan.pairedSorts >= this.#sorts ? 2 : 1;
    if (stored <= SMALL_BYTES || stored === Infinity) return;
    // Threads start while the input is read.
    if (stored <= plan.shardSize && job.block) {
      const width = widthOfKind(list.kind);
      this.#sorter = createShardSorter(this.#threadsForOnlyShard());
      // If the input proves to be several shards, this memory lies idle beside the threads'.
      if (plan.sorts > this.#sorts) this.#sorter.prepare(Math.floor(stored / width), width);
    } else {
      void this.#startRunner();
    }
  }

  async run(): Promise<void> {
    const { groups, cutting, list, ledger, resources, cancellation } = this.#job;
    const lent = this.#sorter?.lend(cutting.shardSize);
    const buffer = lent ?? new Uint8Array(cutting.shardSize);
    this.#readsIntoSorter = lent !== undefined;
    // One draft is read ahead, so that no sorter waits. A single thread means a single core.
    const mostUnfinished = resources.threads > 1 ? this.#sorts : 0;
    const drain = (): Promise<void> => {
      ledger.noteReading();
      return ledger.untilUnfinished(mostUnfinished);
    };
    for (const group of groups) {
      const onDraft = (content: ShardContent, isLast: boolean): void =>
        this.#start(content, isLast && group === groups.at(-1) && ledger.started === 0);
      await cancellation.guard(() =>
        cutGroup(group, cutting, buffer, list.report, { onDraft, drain }),
      );
    }
    await ledger.untilUnfinished(0);
  }

  async close(): Promise<void> {
    this.#sorter?.close();
    await (await this.#runner)?.close();
  }

  #threadsForOnlyShard(): 1 | 2 {
    const { resources, plan } = this.#job;
    return resources.threads > 1 && plan.pairedSorts > 0 ? 2 : 1;
  }

  #startRunner(): Promise<Runner> {
    this.#sorter?.close();
    this.#sorter = undefined;
    this.#runner ??= createRunner({ threads: this.#sorts });
    return this.#runner;
  }

  #start(content: ShardContent, isOnlyShard: boolean): void {
    const { list, ledger, workFolder, cancellation, block } = this.#job;
    cancellation.throwIfCancelled();
    const storedBytes = list.report.bytesRead - this.#readAtLastCut;
    this.#readAtLastCut = list.report.bytesRead;
    this.#textBytes += content.sections.TEXT?.byteLength ?? 0;
    const threads = isOnlyShard ? this.#threadsForOnlyShard() : this.#threadsPerSort;
    if (this.#textBytes <= SMALL_BYTES && !this.#runner && !this.#readsIntoSorter) {
      this.#sortHere(content, storedBytes, 1, (work) => work());
    } else if (isOnlyShard && block) {
      this.#sortHere(content, storedBytes, threads, block);
    } else {
      const draft = saveDraft(join(workFolder, `draft-${ledger.started}`), content);
      ledger.start(draft.outline, storedBytes, async (slot) =>
        sortSaved(await this.#startRunner(), draft, slot, threads),
      );
    }
  }

  #sortHere(content: ShardContent, storedBytes: number, threads: 1 | 2, block: Blocker): void {
    this.#sorter ??= createShardSorter(threads);
    const sort = this.#sorter.sortSuffixesOf;
    const outline = outlineOf(content);
    this.#job.ledger.start(outline, storedBytes, (slot) =>
      block(() => finishShard(sectionsInMemory(content), outline, slot, sort)),
    );
  }
}

export async function readHere(job: BuildJob): Promise<void> {
  const build = new LocalBuild(job);
  try {
    await build.run();
  } catch (error) {
    job.cancellation.cancel(error);
    throw error;
  } finally {
    await build.close();
  }
}
