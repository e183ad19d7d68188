// Finds documents by their labels, a run of labels at a time.
import type { Corpus } from '../../search/corpus.js';
import { uniteBounds } from '../../search/removed-pieces.js';
import type { DocumentLabel } from '../../text/document-label.js';
import type { Removal, ShardEntry } from '../store/manifest.js';

/** By shard file, the bounds of ranges of its pieces. */
export type PieceRanges = Removal['pieces'];

/** Pieces `[first, past)` of a shard that share a label, but for its line, which rises by one each. */
export interface LabelRun {
  shardIndex: number;
  first: number;
  past: number;
  label: DocumentLabel;
}

/** Of the shards `[first, past)`. Removed pieces are among them. */
export function* labelRuns(
  corpus: Corpus,
  first: number = 0,
  past: number = corpus.shards.length,
): Generator<LabelRun> {
  for (let shardIndex = first; shardIndex < past; shardIndex++) {
    const { labels, pieceCount } = corpus.shards[shardIndex];
    let open: LabelRun | undefined;
    for (const { piece, label } of labels.runs()) {
      if (open) yield { ...open, past: piece };
      open = { shardIndex, first: piece, past: pieceCount, label };
    }
    if (open) yield open;
  }
}

/** Gathers pieces to remove. */
export class PieceSelection {
  readonly #corpus: Corpus;
  readonly #bounds = new Map<number, number[]>();

  constructor(corpus: Corpus) {
    this.#corpus = corpus;
  }

  /** Takes those of the pieces `[first, past)` that are not yet removed, and says whether any was. */
  add(shardIndex: number, first: number, past: number): boolean {
    const removed = this.#corpus.removedIn(shardIndex);
    const [from, to] = [removed.leftBefore(first), removed.leftBefore(past)];
    const bounds = this.#bounds.get(shardIndex) ?? [];
    this.#bounds.set(shardIndex, bounds);
    for (let number = from; number < to; number++) {
      const piece = removed.pieceOf(number);
      if (bounds.at(-1) === piece) bounds[bounds.length - 1]++;
      else bounds.push(piece, piece + 1);
    }
    return from < to;
  }

  /** `entries` are those of the corpus's shards. */
  ranges(entries: readonly ShardEntry[]): PieceRanges {
    const lists = [...this.#bounds].filter(([, bounds]) => bounds.length > 0);
    return Object.fromEntries(
      lists.map(([shardIndex, bounds]) => [entries[shardIndex].file, uniteBounds([bounds])]),
    );
  }
}
