// Takes documents out of an index, and keeps its shards few.
//
// Shards never change. A *removal* lists the pieces that have gone, and holds a copy of their text in
// shards of its own, whose counts are subtracted. A shard is rebuilt without its removed documents
// once that is worth the writing. Small shards, and small removals, are merged as in a log-structured
// tree, so a document is written O(log n) times over all the updates.
import { Corpus } from '../../search/corpus.js';
import { uniteBounds } from '../../search/removed-pieces.js';
import { widthOfKind } from '../../text/kind.js';
import type { Writing } from '../build/index-files.js';
import {
  type Batch,
  type Manifest,
  type Removal,
  type ShardEntry,
  shardsOf,
} from '../store/manifest.js';
import { copyDocuments, type DocumentRun } from './copy-documents.js';
import type { PieceRanges } from './find-pieces.js';

/** `remove` writes as little as it can, `update` keeps queries quick, and `purge` leaves no trace. */
export type Upkeep = 'remove' | 'update' | 'purge';

/** An update rebuilds a shard with this share of it removed. */
const MOST_REMOVED = 1 / 3;
/** An update merges a shard with those after it unless it is this many times their size. */
const GROWTH = 6;
/** Anything smaller is merged regardless, and anything larger than the last never is. */
const ALWAYS_MERGED = 2 ** 19;
const LARGEST_MERGED = 2 ** 26;
/** `remove` merges removals only past this many. */
const MOST_REMOVALS = 8;

/** Shards `[first, past)` that documents join. They are rebuilt together or not at all. */
interface ShardRun {
  first: number;
  past: number;
  /** In bytes, with one symbol more for each piece. */
  stored: number;
  removed: number;
  newlyRemoved: number;
}

/** How many of the last `sizes` to merge into one. */
function mergeCount(sizes: number[], largest: number): number {
  let total = 0;
  let count = 0;
  for (const size of [...sizes].reverse()) {
    const isSmall = size <= Math.max(GROWTH * total, ALWAYS_MERGED);
    if (count > 0 && (!isSmall || total + size > largest)) break;
    total += size;
    count++;
  }
  return count;
}

class Revision {
  readonly #writing: Writing;
  readonly #upkeep: Upkeep;
  readonly #entries: ShardEntry[];
  readonly #fresh: PieceRanges;
  /** With every piece, and with only those that stay. */
  readonly #whole: Corpus;
  readonly #left: Corpus;
  /** The files of the shards that have been rebuilt or dropped. */
  readonly #replaced = new Set<string>();

  constructor(
    writing: Writing,
    manifest: Manifest,
    corpus: Corpus,
    fresh: PieceRanges,
    upkeep: Upkeep,
  ) {
    this.#writing = writing;
    this.#upkeep = upkeep;
    this.#entries = shardsOf(manifest);
    this.#fresh = fresh;
    this.#whole = corpus.whole;
    const bounds = this.#entries.map(({ file }, at) =>
      uniteBounds([corpus.removedIn(at).bounds, fresh[file] ?? []]),
    );
    this.#left = new Corpus(corpus.kind, corpus.shards, { bounds });
  }

  /** The batch whose first shard has this number, with what is worth rebuilding rebuilt. */
  async reviseBatch(
    batch: Batch,
    first: number,
    shardSizeOf: () => number | undefined,
  ): Promise<Batch> {
    const runs = this.#shardRunsOf(first, first + batch.shards.length);
    const rebuilt = new Set(runs.filter((run) => this.#isWorthRebuilding(run)));
    const sizeOf = (run: ShardRun): number => run.stored - run.removed;
    if (this.#upkeep === 'update') {
      // What is rebuilt goes to the end, where the small shards are.
      const order = [...runs.filter((run) => !rebuilt.has(run)), ...rebuilt].filter(
        (run) => sizeOf(run) > 0,
      );
      const count = mergeCount(
        order.map(sizeOf),
        Math.min(shardSizeOf() ?? Infinity, LARGEST_MERGED),
      );
      for (const run of count > 1 ? order.slice(-count) : []) rebuilt.add(run);
    }
    const ranges: DocumentRun[] = [];
    let bytes = 0;
    for (const run of runs.filter((one) => rebuilt.has(one))) {
      for (const { file } of this.#entries.slice(run.first, run.past)) this.#replaced.add(file);
      const range = [run.first, run.past].map((shardIndex) =>
        this.#left.documentsBefore(shardIndex),
      );
      if (range[0] < range[1]) ranges.push([range[0], range[1]]);
      bytes += sizeOf(run);
    }
    const added = await copyDocuments(this.#writing, this.#left, ranges, {
      bytes,
      // It may cost a reading of the list of sources.
      shardSize: ranges.length > 0 ? shardSizeOf() : undefined,
      keepsLabels: true,
    });
    return {
      ...batch,
      shards: [...batch.shards.filter(({ file }) => !this.#replaced.has(file)), ...added],
    };
  }

  /** Call it once the batches have been revised. */
  async reviseRemovals(earlier: Removal[]): Promise<Removal[]> {
    const isIntact = ({ pieces }: Removal): boolean =>
      !Object.keys(pieces).some((file) => this.#replaced.has(file));
    const kept = earlier.filter(isIntact);
    const merged = [
      this.#fresh,
      ...earlier.filter((one) => !isIntact(one)).map(({ pieces }) => pieces),
    ];
    if (this.#bytesOf(this.#unite(merged)) === 0) return kept;
    if (this.#upkeep === 'update' || kept.length >= MOST_REMOVALS) {
      const sizes = [...kept.map(({ pieces }) => pieces), this.#unite(merged)].map((pieces) =>
        this.#bytesOf(pieces),
      );
      const count = Math.max(mergeCount(sizes, Infinity) - 1, kept.length + 1 - MOST_REMOVALS);
      merged.push(...kept.splice(kept.length - count).map(({ pieces }) => pieces));
    }
    const pieces = this.#unite(merged);
    const ranges: DocumentRun[] = [];
    for (const [shardIndex, { file }] of this.#entries.entries()) {
      const bounds = pieces[file] ?? [];
      for (let at = 0; at < bounds.length; at += 2) {
        const { document, offset } = this.#whole.piece(shardIndex, bounds[at]);
        // A document in several pieces is copied with its first.
        ranges.push([document + Number(offset > 0), document + bounds[at + 1] - bounds[at]]);
      }
    }
    const options = { bytes: this.#bytesOf(pieces), keepsLabels: false };
    return [
      ...kept,
      { pieces, shards: await copyDocuments(this.#writing, this.#whole, ranges, options) },
    ];
  }

  #isWorthRebuilding({ stored, removed, newlyRemoved }: ShardRun): boolean {
    if (removed === 0) return false;
    // Then rebuilding writes no more than copying out what goes would.
    if (this.#upkeep === 'purge' || stored - removed <= newlyRemoved) return true;
    return this.#upkeep === 'update' && removed >= MOST_REMOVED * stored;
  }

  #shardRunsOf(first: number, past: number): ShardRun[] {
    const runs: ShardRun[] = [];
    for (let shardIndex = first; shardIndex < past; shardIndex++) {
      if (shardIndex === first || !this.#whole.cutPieceOf(shardIndex - 1)) {
        runs.push({ first: shardIndex, past: shardIndex, stored: 0, removed: 0, newlyRemoved: 0 });
      }
      const run = runs[runs.length - 1];
      run.past++;
      run.stored += this.#bytesIn(shardIndex, [0, this.#whole.shards[shardIndex].pieceCount]);
      run.removed += this.#bytesIn(shardIndex, this.#left.removedIn(shardIndex).bounds);
      run.newlyRemoved += this.#bytesIn(
        shardIndex,
        this.#fresh[this.#entries[shardIndex].file] ?? [],
      );
    }
    return runs;
  }

  #bytesIn(shardIndex: number, bounds: readonly number[]): number {
    const { pieceStarts, kind } = this.#whole.shards[shardIndex];
    return (
      widthOfKind(kind) *
      bounds.reduce((sum, piece, at) => sum + (at % 2 ? 1 : -1) * pieceStarts.at(piece), 0)
    );
  }

  #bytesOf(pieces: PieceRanges): number {
    return this.#entries.reduce(
      (sum, { file }, at) => sum + this.#bytesIn(at, pieces[file] ?? []),
      0,
    );
  }

  /** Less the pieces of the shards that have been replaced. */
  #unite(lists: PieceRanges[]): PieceRanges {
    const united: PieceRanges = {};
    for (const { file } of this.#entries) {
      const bounds = this.#replaced.has(file)
        ? []
        : uniteBounds(lists.map((pieces) => pieces[file] ?? []));
      if (bounds.length > 0) united[file] = bounds;
    }
    return united;
  }
}

/**
 * The manifest of the index without `pieces`, whose shards are all on the disk. `corpus` is that of
 * `manifest`. `shardSizeOf` gives the size that a batch's build asked for.
 */
export async function applyRemoval(
  writing: Writing,
  manifest: Manifest,
  corpus: Corpus,
  pieces: PieceRanges,
  upkeep: Upkeep,
  shardSizeOf: (batch: number) => number | undefined,
): Promise<Manifest> {
  const revision = new Revision(writing, manifest, corpus, pieces, upkeep);
  const batches: Batch[] = [];
  let first = 0;
  for (const [number, batch] of manifest.batches.entries()) {
    batches.push(await revision.reviseBatch(batch, first, () => shardSizeOf(number)));
    first += batch.shards.length;
  }
  const removals = await revision.reviseRemovals(manifest.removals ?? []);
  return { ...manifest, batches, removals: removals.length > 0 ? removals : undefined };
}
