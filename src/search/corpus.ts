import { lastAtMost } from '../arrays/bisect.js';
import { type DocumentLabel, displayName } from '../text/document-label.js';
import { type Kind, widthOfKind } from '../text/kind.js';
import { joinSymbols, type Place, type Symbols } from '../text/sequence.js';
import { RemovedPieces } from './removed-pieces.js';
import type { Shard } from './shard/shard.js';

/** The part of a document that one shard holds. In src/search, offsets count stored symbols. */
export interface Piece {
  shardIndex: number;
  shard: Shard;
  /** `REMOVED` if its document has been. */
  document: number;
  /** Where it starts in the document. */
  offset: number;
  /** Where it starts in the shard's text. */
  position: number;
  length: number;
}

/** A part of one document. */
export interface Range extends Place {
  end: number;
}

export const REMOVED = -1;

/** The documents that have been taken out of some shards, which still hold their text. */
export interface Removed {
  /** By shard, the bounds of the ranges of its pieces. */
  bounds: readonly (readonly number[])[];
  /** Shards of the same documents, whose counts are subtracted. Without them nothing can be counted. */
  copies?: readonly Shard[];
}

const NONE_REMOVED: RemovedPieces = /* @__PURE__ */ new RemovedPieces([]);

/**
 * The documents of some shards, in order, with those stored in pieces joined up again. Removed
 * documents have no numbers, but their pieces still lie in the shards and their suffix arrays.
 */
export class Corpus {
  readonly kind: Kind;
  readonly shards: readonly Shard[];
  readonly documentCount: number;
  /** The pieces whose documents go on in the next shard. A *seam* is the end of such a piece. */
  readonly cutPieces: readonly Piece[];
  /** The same shards with nothing removed. A count in it, less that in `removed`, is the count here. */
  readonly whole: Corpus = this;
  readonly removed: Corpus | undefined;
  /** Per shard, the first document that has a piece in it or after it, and that piece's offset. */
  readonly #firstDocuments: number[] = [];
  readonly #firstOffsets: number[] = [];
  readonly #removedPieces: RemovedPieces[];
  readonly #cutsByShard = new Map<number, Piece>();
  #length: number | undefined;
  #recent: Piece | undefined;
  #recentLabel: { document: number; label: DocumentLabel } | undefined;

  constructor(kind: Kind, shards: readonly Shard[], removed?: Removed) {
    this.kind = kind;
    this.shards = shards.filter((shard) => shard.pieceCount > 0);
    this.#removedPieces = shards.flatMap((shard, at) => {
      const bounds = removed?.bounds[at];
      return shard.pieceCount === 0
        ? []
        : [bounds?.length ? new RemovedPieces(bounds) : NONE_REMOVED];
    });
    if (this.#removedPieces.some(({ count }) => count > 0)) {
      this.whole = new Corpus(kind, shards);
      this.removed = removed?.copies && new Corpus(kind, removed.copies);
    }
    const cutPieces: Piece[] = [];
    let documentCount = 0;
    for (const [shardIndex, shard] of this.shards.entries()) {
      const before = this.shards[shardIndex - 1];
      const removedHere = this.#removedPieces[shardIndex];
      let offset = 0;
      if (shard.continuesPrevious && before?.continuesInNext && !removedHere.has(0)) {
        const cut = this.piece(shardIndex - 1, before.pieceCount - 1);
        cutPieces.push(cut);
        this.#cutsByShard.set(cut.shardIndex, cut);
        offset = cut.offset + cut.length;
        documentCount--;
      }
      this.#firstDocuments.push(documentCount);
      this.#firstOffsets.push(offset);
      documentCount += shard.pieceCount - removedHere.count;
    }
    this.documentCount = documentCount;
    this.cutPieces = cutPieces;
  }

  /** The documents of several corpora of one kind, numbered on from each to the next. */
  static joining(corpora: readonly Corpus[]): Corpus {
    if (corpora.length === 1) return corpora[0];
    return new Corpus(
      corpora[0].kind,
      corpora.flatMap((corpus) => corpus.shards),
      {
        bounds: corpora.flatMap((corpus) => corpus.#removedPieces.map(({ bounds }) => bounds)),
        copies: corpora.flatMap((corpus) => corpus.removed?.shards ?? []),
      },
    );
  }

  /** The symbols of all documents. */
  get length(): number {
    if (this.#length !== undefined) return this.#length;
    let length = 0;
    for (const [shardIndex, { suffixes, pieceStarts }] of this.shards.entries()) {
      const { bounds, count } = this.#removedPieces[shardIndex];
      length += suffixes.length + count;
      for (const [at, piece] of bounds.entries())
        length += (at % 2 ? -1 : 1) * pieceStarts.at(piece);
    }
    this.#length = length;
    return length;
  }

  removedIn(shardIndex: number): RemovedPieces {
    return this.#removedPieces[shardIndex];
  }

  /** How many documents end before a shard. The shard after the last may be asked about. */
  documentsBefore(shardIndex: number): number {
    return this.#firstDocuments[shardIndex] ?? this.documentCount;
  }

  piece(shardIndex: number, pieceIndex: number): Piece {
    const shard = this.shards[shardIndex];
    const removed = this.#removedPieces[shardIndex];
    const position = shard.pieceStart(pieceIndex);
    const number = removed.count === 0 ? pieceIndex : removed.leftBefore(pieceIndex);
    return {
      shardIndex,
      shard,
      document:
        removed.count > 0 && removed.has(pieceIndex)
          ? REMOVED
          : this.#firstDocuments[shardIndex] + number,
      offset: pieceIndex === 0 ? this.#firstOffsets[shardIndex] : 0,
      position,
      length: shard.pieceEnd(pieceIndex) - position,
    };
  }

  /** The piece at the end of a shard, if its document goes on in the next. */
  cutPieceOf(shardIndex: number): Piece | undefined {
    return this.#cutsByShard.get(shardIndex);
  }

  /** The piece around a position of a shard. Cheapest when it is the same as last time. */
  pieceAtPosition(shardIndex: number, position: number): Piece {
    const recent = this.#recent;
    if (recent?.shardIndex === shardIndex) {
      const inside = position - recent.position;
      if (inside >= 0 && inside <= recent.length) return recent;
    }
    this.#recent = this.piece(shardIndex, this.shards[shardIndex].pieceAt(position));
    return this.#recent;
  }

  /** The piece around an offset of a document; past its end, the last piece. */
  pieceAtOffset(document: number, offset: number): Piece {
    const recent = this.#recent;
    if (recent?.document === document) {
      const inside = offset - recent.offset;
      const isLast = this.#cutsByShard.get(recent.shardIndex)?.document !== document;
      if (inside >= 0 && (inside < recent.length || isLast)) return recent;
    }
    const startsLater = (shardIndex: number): number =>
      this.#firstDocuments[shardIndex] - document || this.#firstOffsets[shardIndex] - offset;
    const shardIndex = lastAtMost(this.shards.length, startsLater, 0);
    this.#recent = this.piece(shardIndex, this.#pieceIndexOf(shardIndex, document));
    return this.#recent;
  }

  placeOf(shardIndex: number, position: number): Place {
    const piece = this.pieceAtPosition(shardIndex, position);
    return { document: piece.document, start: piece.offset + position - piece.position };
  }

  documentLength(document: number): number {
    const last = this.pieceAtOffset(document, Number.POSITIVE_INFINITY);
    return last.offset + last.length;
  }

  label(document: number): DocumentLabel {
    if (this.#recentLabel?.document !== document) {
      const { shard, shardIndex } = this.pieceAtOffset(document, 0);
      this.#recentLabel = {
        document,
        label: shard.labels.at(this.#pieceIndexOf(shardIndex, document)),
      };
    }
    return this.#recentLabel.label;
  }

  name(document: number): string {
    return displayName(this.label(document), document);
  }

  /** The symbols as they are searched, clamped to the document. Not to be written to. */
  read(document: number, start: number, end: number): Symbols {
    return this.#gather(document, start, end, false);
  }

  /** Like `read`, but lent only until the next view. Views in order make few reads. */
  view(document: number, start: number, end: number): Symbols {
    const from = Math.max(start, 0);
    const { shard, shardIndex, offset, position, length } = this.pieceAtOffset(document, from);
    if (end > offset + length && this.#cutsByShard.get(shardIndex)?.document === document) {
      return this.read(document, from, end);
    }
    const first = position + Math.min(from - offset, length);
    return shard.text.view(first, Math.max(position + Math.min(end - offset, length), first));
  }

  /** Like `read`, with DNA in the case it was given in. */
  readOriginal(document: number, start: number, end: number): Symbols {
    return this.#gather(document, start, end, true);
  }

  #pieceIndexOf(shardIndex: number, document: number): number {
    const removed = this.#removedPieces[shardIndex];
    const number = document - this.#firstDocuments[shardIndex];
    return removed.count === 0 ? number : removed.pieceOf(number);
  }

  #gather(document: number, start: number, end: number, original: boolean): Symbols {
    const parts: Symbols[] = [];
    let offset = Math.max(start, 0);
    while (offset < end) {
      const piece = this.pieceAtOffset(document, offset);
      const count = Math.min(end, piece.offset + piece.length) - offset;
      if (count <= 0) break;
      const { shard } = piece;
      const from = piece.position + offset - piece.offset;
      parts.push(
        original ? shard.original(from, from + count) : shard.text.slice(from, from + count),
      );
      offset += count;
    }
    return parts.length === 1 ? parts[0] : joinSymbols(widthOfKind(this.kind), parts);
  }
}
