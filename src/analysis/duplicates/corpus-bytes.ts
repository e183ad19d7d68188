import { lastAtMost } from '../../search/bisect.js';
import type { Corpus, Place } from '../../search/corpus.js';
import { widthOfKind } from '../../text/kind.js';
import { type SymbolWidth, viewBytes } from '../../text/sequence.js';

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

  /** Zeros lie past the end. The result must not be written to. */
  read(start: number, length: number): Uint8Array {
    const first = this.#shardAt(start);
    const end = start + length;
    if (end <= this.#starts[first + 1]) return this.#readShard(first, start, end);
    const bytes = new Uint8Array(length);
    for (let shard = first, at = start; at < Math.min(end, this.length); shard++) {
      const part = this.#readShard(shard, at, Math.min(end, this.#starts[shard + 1]));
      bytes.set(part, at - start);
      at += part.length;
    }
    return bytes;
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

  #readShard(shard: number, start: number, end: number): Uint8Array {
    const from = this.#positionOf(shard, start);
    const to = this.#positionOf(shard, end + this.width - 1);
    const skipped = start % this.width;
    const symbols = this.corpus.shards[shard].text.slice(from, to);
    return viewBytes(symbols).subarray(skipped, skipped + end - start);
  }
}
