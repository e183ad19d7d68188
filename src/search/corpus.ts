import { lastAtMost } from '../arrays/bisect.js';
import { type DocumentLabel, displayName } from '../text/document-label.js';
import { type Kind, widthOfKind } from '../text/kind.js';
import { joinSymbols, type Place, type Symbols } from '../text/sequence.js';
import type { Shard } from './shard/shard.js';

/** The part of a document that one shard holds. In src/search, offsets count stored symbols. */
export interface Piece {
  shardIndex: number;
  shard: Shard;
  document: number;
  /** Where it starts in the document. */
  offset: number;
  /** Where it starts in the shard's text. */
  position: number;
  length: number;
}

/** The documents of some shards, in order, with those stored in pieces joined up again. */
export class Corpus {
  readonly kind: Kind;
  readonly shards: readonly Shard[];
  readonly documentCount: number;
  /** The symbols of all documents. */
  readonly length: number = 0;
  /** The pieces whose documents go on in the next shard. A *seam* is the end of such a piece. */
  readonly cutPieces: readonly Piece[];
  /** Per shard, the document of its first piece, and that piece's offset in it. */
  readonly #firstDocuments: number[] = [];
  readonly #firstOffsets: number[] = [];
  readonly #cutsByShard = new Map<number, Piece>();
  #recent: Piece | undefined;

  constructor(kind: Kind, shards: readonly Shard[]) {
    this.kind = kind;
    this.shards = shards.filter((shard) => shard.pieceCount > 0);
    const cutPieces: Piece[] = [];
    let documentCount = 0;
    for (const [shardIndex, shard] of this.shards.entries()) {
      const before = this.shards[shardIndex - 1];
      let offset = 0;
      if (shard.continuesPrevious && before?.continuesInNext) {
        const cut = this.piece(shardIndex - 1, before.pieceCount - 1);
        cutPieces.push(cut);
        this.#cutsByShard.set(cut.shardIndex, cut);
        offset = cut.offset + cut.length;
        documentCount--;
      }
      this.#firstDocuments.push(documentCount);
      this.#firstOffsets.push(offset);
      documentCount += shard.pieceCount;
      this.length += shard.suffixes.length;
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
    );
  }

  piece(shardIndex: number, pieceIndex: number): Piece {
    const shard = this.shards[shardIndex];
    const position = shard.pieceStart(pieceIndex);
    return {
      shardIndex,
      shard,
      document: this.#firstDocuments[shardIndex] + pieceIndex,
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
    this.#recent = this.piece(shardIndex, document - this.#firstDocuments[shardIndex]);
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
    const { shard, shardIndex } = this.pieceAtOffset(document, 0);
    return shard.labels.at(document - this.#firstDocuments[shardIndex]);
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
