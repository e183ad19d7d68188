// The analyses that need all suffixes in one order work on this. One shard lends its suffix array;
// several are joined and sorted again, so the answers never depend on where they were cut.

import { type SortedSuffixes, sortJoined } from '../arrays/constructions/sort-joined.js';
import { IntervalWalk } from '../arrays/enhanced/lcp-intervals.js';
import { JoinedText } from '../arrays/joined-text.js';
import { PositionSet } from '../arrays/position-set.js';
import { type Corpus, REMOVED } from '../search/corpus.js';
import { moleculeOf } from '../search/molecule.js';
import type { Shard } from '../search/shard/shard.js';
import { damaged } from '../search/shard/shard-format.js';
import { isStringKind, type Kind, widthOfKind } from '../text/kind.js';
import type { Occurrence, Sequence, Symbols } from '../text/sequence.js';
import { characterLength, decodeUtf8, isContinuation } from '../text/utf8.js';
import { Gaps } from './gaps.js';

/** The stored text, with one symbol more for each document. */
export const MAX_WHOLE_TEXT_BYTES: number = 256 * 2 ** 20;

export function tooLargeError(): RangeError {
  return new RangeError(
    `this analysis needs the whole text in memory, and there is more than its limit of ${MAX_WHOLE_TEXT_BYTES / 2 ** 20} MiB; suffixkit dedup finds repeated passages at any size`,
  );
}

export function checkWholeSize(bytes: number): void {
  if (bytes > MAX_WHOLE_TEXT_BYTES) throw tooLargeError();
}

/** A substring, as the ranks `[start, end)` of the suffixes that start with it. */
export interface Substring {
  start: number;
  end: number;
  /** In stored symbols: bytes, for text. */
  size: number;
}

function joinCorpus(corpus: Corpus): JoinedText {
  const text = new JoinedText(widthOfKind(corpus.kind), corpus.length + corpus.documentCount);
  for (const [shardIndex, shard] of corpus.shards.entries()) {
    const symbols = shard.text.slice(0, shard.text.length);
    for (let index = 0; index < shard.pieceCount; index++) {
      const { document, position, length } = corpus.piece(shardIndex, index);
      if (document === REMOVED) continue;
      if (document === text.documentCount) text.startDocument();
      text.append(symbols.subarray(position, position + length));
    }
  }
  return text;
}

function borrowSuffixes(text: JoinedText, shard: Shard): SortedSuffixes {
  const { buffer, byteOffset, length } = shard.suffixes.array().slice(0, shard.suffixes.length);
  try {
    return sortJoined(text, new Int32Array(buffer, byteOffset, length));
  } catch (error) {
    // The LCP step refuses an array that is not the text's. Running out of memory is no damage.
    if (!(error instanceof RangeError && error.message.startsWith('suffixes'))) throw error;
    throw damaged(shard.name, 'its suffixes do not fit its text');
  }
}

/** A corpus with its suffix and LCP arrays. Positions count stored symbols and end marks. */
export class WholeText {
  readonly text: JoinedText;
  readonly suffixes: Int32Array;
  /** Whole characters only, so 0 for a suffix that starts inside one. */
  readonly lcp: Int32Array;
  readonly #kind: Kind;
  /** The bytes that are not the first of their character. */
  readonly #continuations = new PositionSet();
  /** The characters that take two UTF-16 units. */
  readonly #astral = new PositionSet();
  readonly #gaps: Gaps | undefined;

  /** With `isLiteral`, the unknown letters of sequences are symbols like any other. */
  constructor(corpus: Corpus, isLiteral: boolean = false) {
    const { kind, shards } = corpus;
    checkWholeSize((corpus.length + corpus.documentCount) * widthOfKind(kind));
    this.#kind = kind;
    this.text = joinCorpus(corpus);
    const molecule = isLiteral ? undefined : moleculeOf(corpus);
    this.#gaps = molecule && new Gaps(this.text, molecule);
    const sorted =
      shards.length === 1 && corpus.whole === corpus && molecule !== 'mixed'
        ? borrowSuffixes(this.text, shards[0])
        : sortJoined(this.text);
    this.suffixes = sorted.suffixes;
    this.lcp = sorted.lcp;
    this.#gaps?.cut(this.suffixes, this.lcp);
    if (kind === 'text') this.#findCharacters();
    if (this.#continuations.size > 0) this.#cutToCharacters();
  }

  /** The characters in `size` stored symbols from `position`. O(1). */
  lengthAt(position: number, size: number): number {
    const inside = this.#continuations;
    if (inside.size === 0) return size;
    return size - inside.countBefore(position + size) + inside.countBefore(position);
  }

  /** The UTF-16 units in `size` stored symbols from `position`. O(1). */
  unitsAt(position: number, size: number): number {
    const pairs = this.#astral.countBefore(position + size) - this.#astral.countBefore(position);
    return this.lengthAt(position, size) + pairs;
  }

  /** The length in characters of the `size` symbols that the suffix at `rank` starts with. */
  lengthOf(rank: number, size: number): number {
    return this.#continuations.size === 0 ? size : this.lengthAt(this.suffixes[rank], size);
  }

  /** Whether the same character comes before both positions. A start or a gap is none. */
  haveSameBefore(left: number, right: number): boolean {
    const { text } = this;
    if (left > 0 && this.#gaps?.has(left - 1)) return false;
    for (let back = 1; back <= Math.min(left, right); back++) {
      if (text.keyAt(left - back) !== text.keyAt(right - back)) return false;
      if (!this.#continuations.has(left - back)) return true;
    }
    return false;
  }

  /** Visits the lcp-intervals but the root, bottom up. Those of one size come in sorted order. */
  forEachInterval(visit: (start: number, end: number, size: number) => void): void {
    const { lcp } = this;
    const walk = new IntervalWalk((rank) => lcp[rank], lcp.length);
    while (walk.next() && walk.lcp > 0) visit(walk.start, walk.end, walk.lcp);
  }

  /** Not to be written to. */
  symbolsOf({ start, size }: Substring): Symbols {
    return this.text.symbols.subarray(this.suffixes[start], this.suffixes[start] + size);
  }

  /** DNA comes in upper case, as it is compared. */
  textOf(substring: Substring): Sequence {
    const symbols = this.symbolsOf(substring);
    return isStringKind(this.#kind) ? decodeUtf8(symbols as Uint8Array) : symbols.slice();
  }

  /** The first `limit` positions of a substring, in corpus order. */
  positionsOf({ start, end }: Substring, limit: number = end - start): Int32Array {
    const first = this.suffixes.slice(start, Math.min(end, start + 2 * limit)).sort();
    // The upper half gathers those that may displace one of the lower half.
    let filled = limit;
    for (let rank = start + 2 * limit; rank < end; rank++) {
      if (!(this.suffixes[rank] < first[limit - 1])) continue;
      first[filled++] = this.suffixes[rank];
      if (filled < first.length) continue;
      first.sort();
      filled = limit;
    }
    return first.sort().subarray(0, limit);
  }

  /** In the library's offsets. */
  matchesOf(substring: Substring): Occurrence[] {
    const units = this.unitsAt(this.suffixes[substring.start], substring.size);
    return Array.from(this.positionsOf(substring), (position) => {
      const document = this.text.documentAt(position);
      const first = this.text.startOf(document);
      const start = this.unitsAt(first, position - first);
      return { document, start, end: start + units };
    });
  }

  #findCharacters(): void {
    const { symbols, end } = this.text;
    for (let position = 0; position < end; position++) {
      if (isContinuation(symbols[position])) this.#continuations.add(position);
      else if (characterLength(symbols[position]) === 4) this.#astral.add(position);
    }
  }

  /** UTF-8 sorts as its code points do, so only the ends of the common prefixes need mending. */
  #cutToCharacters(): void {
    const { suffixes, lcp } = this;
    for (let rank = 0; rank < lcp.length; rank++) {
      const position = suffixes[rank];
      let size = this.#continuations.has(position) ? 0 : lcp[rank];
      while (size > 0 && this.#continuations.has(position + size)) size--;
      lcp[rank] = size;
    }
  }
}
