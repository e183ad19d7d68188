import { lastAtMost } from '../../arrays/bisect.js';
import type { Corpus } from '../../search/corpus.js';
import { widthOfKind } from '../../text/kind.js';
import type { Place, SymbolWidth } from '../../text/sequence.js';

/**
 * A corpus as one run of bytes: the documents in order, each followed by a terminator, with no
 * trace of shards or seams. An *address* counts bytes in it.
 */
export class CorpusBytes {
  readonly corpus: Corpus;
  readonly width: SymbolWidth;
  readonly length: number;
  /** The address of each shard, then the length. */
  readonly #starts: number[] = [0];
  readonly #cutShards: Set<number>;

  constructor(corpus: Corpus) {
    this.corpus = corpus;
    this.width = widthOfKind(corpus.kind);
    this.#cutShards = new Set(corpus.cutPieces.map((cut) => cut.shardIndex));
    let length = 0;
    for (const [shardIndex, { text }] of corpus.shards.entries()) {
      length += (text.length - Number(this.#cutShards.has(shardIndex))) * this.width;
      this.#starts.push(length);
    }
    this.length = length;
  }

  /** Fills `into` from `start` on. Zeros lie past the end. */
  read(start: number, into: Uint8Array): void {
    const { shards } = this.corpus;
    let filled = 0;
    for (let shard = this.#shardAt(start); filled < into.length && shard < shards.length; shard++) {
      const end = Math.min(into.length, this.#starts[shard + 1] - start);
      if (end <= filled) break;
      const part = end - filled === into.length ? into : into.subarray(filled, end);
      shards[shard].text.readInto(start + filled - this.#starts[shard], part);
      filled = end;
    }
    if (filled < into.length) into.fill(0, filled);
  }

  /** The address of each terminator, from that of the document around `start` on. */
  *documentEnds(start: number): Generator<number, number> {
    const { shards } = this.corpus;
    const first = this.#shardAt(start);
    let piece = shards[first].pieceAt(this.#positionOf(first, start));
    for (let shard = first; shard < shards.length; shard++, piece = 0) {
      const ended = shards[shard].pieceCount - Number(this.#cutShards.has(shard));
      for (; piece < ended; piece++) {
        yield this.#starts[shard] + shards[shard].pieceEnd(piece) * this.width;
      }
    }
    return Number.POSITIVE_INFINITY;
  }

  placeOf(address: number): Place {
    const shard = this.#shardAt(address);
    return this.corpus.placeOf(shard, this.#positionOf(shard, address));
  }

  #shardAt(address: number): number {
    return lastAtMost(this.corpus.shards.length, (shard) => this.#starts[shard], address);
  }

  #positionOf(shard: number, address: number): number {
    return Math.floor((address - this.#starts[shard]) / this.width);
  }
}
