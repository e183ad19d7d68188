// Makes new shards from documents that an index already holds, with no look at their sources.
import { join } from 'node:path';
import type { Corpus } from '../../search/corpus.js';
import { ShardCutter } from '../../search/shard/draft/shard-cutter.js';
import { sortSaved } from '../build/build-job.js';
import { outlineOf, saveDraft } from '../build/cut-files.js';
import type { Writing } from '../build/index-files.js';
import { planMemory, SMALL_BYTES } from '../build/memory-plan.js';
import { createShardSorter } from '../build/parallel-sort/shard-sorter.js';
import { finishShard } from '../build/shard/finish-shard.js';
import { loadLayout } from '../build/shard/layouts.js';
import { sectionsInMemory } from '../build/shard/sections.js';
import { ShardLedger } from '../build/shard-ledger.js';
import { createReport } from '../input/report.js';
import { documentBlocks } from '../store/document-blocks.js';
import type { ShardEntry } from '../store/manifest.js';
import { createRunner } from '../tasks/create-runner.js';

/** The documents `[first, past)` of a corpus. */
export type DocumentRun = readonly [first: number, past: number];

/** `bytes` is about their size. Without `keepsLabels` the documents lose their names. */
export async function copyDocuments(
  { writer, layout, resources, cancellation, onProgress }: Writing,
  corpus: Corpus,
  ranges: readonly DocumentRun[],
  { bytes, shardSize, keepsLabels }: { bytes: number; shardSize?: number; keepsLabels: boolean },
): Promise<ShardEntry[]> {
  if (ranges.length === 0) return [];
  const { kind } = corpus;
  const files = [{ path: '', size: bytes, modified: 0, explicit: false }];
  const plan = planMemory(kind, files, resources.memory, shardSize);
  const report = createReport();
  const ledger = new ShardLedger(
    { files, kind, base: '', report },
    writer,
    layout,
    cancellation,
    onProgress,
  );
  const sorts = Math.max(Math.min(resources.threads, plan.sorts), 1);
  const isSmall = bytes <= SMALL_BYTES && resources.queue === undefined;
  await loadLayout(layout);
  const runner = isSmall
    ? undefined
    : await createRunner({ threads: sorts, queue: resources.queue });
  const sorter = createShardSorter(1);
  const cutter = new ShardCutter(
    kind,
    plan.shardSize,
    (content) => {
      const outline = outlineOf(content);
      const draft = runner && saveDraft(join(writer.workFolder, `copy-${ledger.started}`), content);
      ledger.start(outline, outline.length * outline.width, (slot) =>
        runner && draft
          ? sortSaved(runner, draft, slot, 1)
          : finishShard(sectionsInMemory(content), outline, slot, sorter.sortSuffixesOf),
      );
    },
    new Uint8Array(plan.shardSize),
  );
  try {
    for (const [first, past] of ranges) {
      for (let document = first; document < past; document++) {
        cutter.begin(keepsLabels ? corpus.label(document) : {});
        for (const block of documentBlocks(corpus, document, 'readOriginal')) {
          cutter.write(block);
          report.bytesRead += block.length;
          await ledger.untilUnfinished(plan.sorts > 0 ? (runner?.concurrency ?? 0) : 0);
        }
        cutter.end();
      }
    }
    cutter.finish();
    await ledger.untilUnfinished(0);
  } finally {
    sorter.close();
    await runner?.close();
  }
  writer.passOver(ledger.started);
  return ledger.entries;
}
