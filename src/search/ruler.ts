import { lastAtMost } from '../arrays/bisect.js';
import type { Corpus, Piece } from './corpus.js';
import { CHARACTERS, type Counter, LINE_FEEDS } from './shard/marks.js';
import { damaged } from './shard/shard-format.js';

/** Converts between a document's stored offsets and its lines, characters or UTF-16 units. */
export class Ruler {
  readonly #corpus: Corpus;
  readonly #counter: Counter;
  /** By shard: the count over the earlier pieces of the document that its first piece continues. */
  readonly #carried = new Map<number, number>();
  #piece: Piece | undefined;
  /** Added to a count in the shard of `#piece`, it gives the count in that piece's document. */
  #shift = 0;

  constructor(corpus: Corpus, counter: Counter) {
    this.#corpus = corpus;
    this.#counter = counter;
    if (!corpus.shards[0]?.tally(counter)) return;
    for (const cut of corpus.cutPieces) {
      this.#carried.set(cut.shardIndex + 1, this.#within(cut, cut.length));
    }
  }

  /** The count over `[0, offset)` of a document. Cheapest for ascending places. */
  before(document: number, offset: number): number {
    const piece = this.#corpus.pieceAtOffset(document, offset);
    return this.#within(piece, Math.min(offset - piece.offset, piece.length));
  }

  /**
   * The last offset with a count of at most `limit` before it: the start of the character or
   * UTF-16 unit of that number, or the end of the line of that number, all from 0.
   */
  seek(document: number, limit: number): number {
    const corpus = this.#corpus;
    const first = corpus.pieceAtOffset(document, 0);
    const last = corpus.pieceAtOffset(document, Number.POSITIVE_INFINITY);
    if (!first.shard.tally(this.#counter)) {
      const length = last.offset + last.length;
      return this.#counter === LINE_FEEDS ? length : Math.min(limit, length);
    }
    const carriedAt = (step: number): number => this.#carried.get(first.shardIndex + step) ?? 0;
    const steps = lastAtMost(last.shardIndex - first.shardIndex + 1, carriedAt, limit);
    const piece = steps === 0 ? first : corpus.piece(first.shardIndex + steps, 0);
    this.#within(piece, 0);
    const position = piece.shard.tally(this.#counter)?.seek(limit - this.#shift) ?? 0;
    return piece.offset + Math.max(0, Math.min(position - piece.position, piece.length));
  }

  /** The count in the document up to `length` symbols into `piece`. */
  #within(piece: Piece, length: number): number {
    const tally = piece.shard.tally(this.#counter);
    if (!tally) return this.#counter === LINE_FEEDS ? 0 : piece.offset + length;
    if (piece.shard !== this.#piece?.shard || piece.position !== this.#piece.position) {
      const carried = piece.offset > 0 ? (this.#carried.get(piece.shardIndex) ?? 0) : 0;
      this.#shift = carried - tally.before(piece.position);
      this.#piece = piece;
    }
    const count = tally.before(piece.position + length) + this.#shift;
    // Inside a character of two units, the count may run one ahead of the bytes.
    if (count >= 0 && count <= piece.offset + length + 1) return count;
    throw damaged(piece.shard.name, 'its counts of lines and characters are wrong');
  }
}

/** The line around a place. DNA and tokens have one line per document. */
export interface LinePlace {
  /** From 1. */
  line: number;
  /** From 1, in characters. */
  column: number;
  lineStart: number;
  /** The offset of its line feed, or the document's length. */
  lineEnd: number;
}

/** Finds lines and columns in time that does not grow with the length of a line. */
export class LineFinder {
  readonly #lines: Ruler;
  readonly #characters: Ruler;
  #recent = { document: -1, line: 0, lineStart: 0, lineEnd: 0, charactersBefore: 0 };

  constructor(corpus: Corpus) {
    this.#lines = new Ruler(corpus, LINE_FEEDS);
    this.#characters = new Ruler(corpus, CHARACTERS);
  }

  find(document: number, offset: number): LinePlace {
    const recent = this.#recent;
    if (document !== recent.document || offset < recent.lineStart || offset > recent.lineEnd) {
      const line = this.lineAt(document, offset);
      const lineStart = line === 1 ? 0 : this.lineEnd(document, line - 1) + 1;
      const charactersBefore = this.#characters.before(document, lineStart);
      const lineEnd = this.lineEnd(document, line);
      this.#recent = { document, line, lineStart, lineEnd, charactersBefore };
    }
    const { line, lineStart, lineEnd, charactersBefore } = this.#recent;
    const column = this.#characters.before(document, offset) - charactersBefore + 1;
    return { line, column, lineStart, lineEnd };
  }

  lineAt(document: number, offset: number): number {
    return this.#lines.before(document, offset) + 1;
  }

  lineEnd(document: number, line: number): number {
    return this.#lines.seek(document, line - 1);
  }
}
