// The suffix array of a compact shard. Entries are located one by one until that has cost as much
// as sorting the text again, and then it is sorted. So no use costs much over twice the best choice.
import { type Symbols, viewBytes } from '../../../text/sequence.js';
import { sortShard } from '../plain/build-shard.js';
import type { Shard } from '../shard.js';
import type { Column } from '../storage.js';
import { SWEEP_RANKS } from '../suffix-index.js';

const SORT_NANOSECONDS = { fixed: 1e6, perSymbol: 40 };

interface SortedShard {
  owner?: LazyArray;
  suffixes?: Uint32Array;
}

/** A thread keeps the latest array alone, and only until its memory is next collected. */
let latest: WeakRef<SortedShard> | undefined;

function sortAgain({ kind, text, pieceStarts }: Shard): Uint32Array {
  const sections = { TEXT: text.slice(0, text.length), PIEC: pieceStarts.slice(0, Infinity) };
  const draft = { kind, continuesPrevious: false, continuesInNext: false, sections };
  const suffixes = sortShard(draft).sections.SUFF as Int32Array;
  return new Uint32Array(suffixes.buffer, suffixes.byteOffset, suffixes.length);
}

export class LazyArray implements Column {
  readonly length: number;
  readonly resident: undefined = undefined;
  readonly #shard: Shard;
  readonly #sortCost: number;
  #spent = 0;

  constructor(shard: Shard) {
    this.length = shard.suffixes.length;
    this.#shard = shard;
    this.#sortCost = SORT_NANOSECONDS.fixed + SORT_NANOSECONDS.perSymbol * this.length;
  }

  at(rank: number): number {
    if (!(rank >= 0 && rank < this.length)) return 0;
    return this.#sortedFor(1)?.[rank] ?? this.#shard.suffixAt(rank);
  }

  slice(start: number, end: number): Symbols {
    const from = Math.min(Math.max(start, 0), this.length);
    const to = Math.min(Math.max(end, from), this.length);
    return (
      this.#sortedFor(to - from)?.subarray(from, to) ?? this.#shard.suffixes.positions(from, to)
    );
  }

  view(start: number, end: number): Symbols {
    return this.slice(start, end);
  }

  readInto(byteOffset: number, into: Uint8Array): void {
    const entries = this.slice(
      Math.floor(byteOffset / 4),
      Math.ceil((byteOffset + into.length) / 4),
    );
    into.set(viewBytes(entries).subarray(byteOffset % 4, (byteOffset % 4) + into.length));
  }

  /** Whether so many entries cost more to locate than the whole array does to sort. */
  repays(ranks: number): boolean {
    return ranks * this.#shard.suffixes.costs.position > this.#sortCost;
  }

  /** The whole array, if it is at hand or so many more entries make it worth sorting. */
  #sortedFor(ranks: number): Uint32Array | undefined {
    const held = latest?.deref() ?? {};
    if (held.owner === this) return held.suffixes;
    this.#spent += ranks;
    if (!this.repays(this.#spent) && ranks < SWEEP_RANKS) return undefined;
    this.#spent = 0;
    // The old array may be collected while the new one is sorted.
    held.owner = held.suffixes = undefined;
    held.suffixes = sortAgain(this.#shard);
    held.owner = this;
    latest = new WeakRef(held);
    return held.suffixes;
  }
}
