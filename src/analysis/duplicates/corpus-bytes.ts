import { lastAtMost } from '../../arrays/bisect.js';
import type { Corpus } from '../../search/corpus.js';
import { widthOfKind } from '../../text/kind.js';
import type { Place, SymbolWidth } from '../../text/sequence.js';

/** Neighbouring pieces `[first, past)` of a shard, which start at `position` in it. */
interface PieceRun {
  shardIndex: number;
  first: number;
  past: number;
  position: number;
  /** Whether the last one's document goes on in the next shard. */
  isCut: boolean;
}

/**
 * A corpus as one string of bytes: the documents in order, each followed by a terminator, with no
 * trace of shards, seams or removed documents. An *address* counts bytes in it.
 */
export class CorpusBytes {
  readonly corpus: Corpus;
  readonly width: SymbolWidth;
  readonly length: number;
  readonly #runs: PieceRun[] = [];
  /** The address of each run, then the length. */
  readonly #starts: number[] = [0];

  constructor(corpus: Corpus) {
    this.corpus = corpus;
    this.width = widthOfKind(corpus.kind);
    let length = 0;
    for (const [shardIndex, { text, pieceStarts, pieceCount }] of corpus.shards.entries()) {
      for (const [first, past] of corpus.removedIn(shardIndex).rangesLeft(pieceCount)) {
        const position = first > 0 ? pieceStarts.at(first) : 0;
        const end = past < pieceCount ? pieceStarts.at(past) : text.length;
        const isCut = past === pieceCount && corpus.cutPieceOf(shardIndex) !== undefined;
        length += (end - position - Number(isCut)) * this.width;
        this.#runs.push({ shardIndex, first, past, position, isCut });
        this.#starts.push(length);
      }
    }
    this.length = length;
  }

  /** Fills `into` from `start` on. Zeros lie past the end. */
  read(start: number, into: Uint8Array): void {
    const runs = this.#runs;
    let filled = 0;
    for (let at = this.#runAt(start); filled < into.length && at < runs.length; at++) {
      const end = Math.min(into.length, this.#starts[at + 1] - start);
      if (end <= filled) break;
      const part = end - filled === into.length ? into : into.subarray(filled, end);
      const { shardIndex, position } = runs[at];
      const offset = position * this.width + start + filled - this.#starts[at];
      this.corpus.shards[shardIndex].text.readInto(offset, part);
      filled = end;
    }
    if (filled < into.length) into.fill(0, filled);
  }

  /** The address of each terminator, from that of the document around `start` on. */
  *documentEnds(start: number): Generator<number, number> {
    const from = this.#runAt(start);
    for (let at = from; at < this.#runs.length; at++) {
      const { shardIndex, first, past, position, isCut } = this.#runs[at];
      const shard = this.corpus.shards[shardIndex];
      let piece = at === from ? shard.pieceAt(this.#positionOf(at, start)) : first;
      for (; piece < past - Number(isCut); piece++) {
        yield this.#starts[at] + (shard.pieceEnd(piece) - position) * this.width;
      }
    }
    return Number.POSITIVE_INFINITY;
  }

  placeOf(address: number): Place {
    const at = this.#runAt(address);
    return this.corpus.placeOf(this.#runs[at].shardIndex, this.#positionOf(at, address));
  }

  #runAt(address: number): number {
    return lastAtMost(this.#runs.length, (at) => this.#starts[at], address);
  }

  #positionOf(at: number, address: number): number {
    return this.#runs[at].position + Math.floor((address - this.#starts[at]) / this.width);
  }
}
