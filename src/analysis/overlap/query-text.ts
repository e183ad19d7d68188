import { CommonExtensions } from '../../arrays/common-extensions.js';
import type { Corpus } from '../../search/corpus.js';
import { moleculeOf } from '../../search/molecule.js';
import { storedBases } from '../../search/query/pattern.js';
import type { Place, Span, Symbols } from '../../text/sequence.js';
import { boundaryAfter, boundaryBefore } from '../../text/utf8.js';
import { blankLongGaps } from '../gaps.js';

/** A part of a query that occurs in the corpus and cannot be extended either way. */
export interface OverlapSpan extends Span {
  /** How often it occurs in the corpus. */
  count: number;
  /** Its first occurrence, in corpus order. */
  source: Place;
}

/** A query as `corpus` would store it, but that its gaps match nothing. */
export function storedQuery(corpus: Corpus, symbols: Symbols): Symbols {
  if (corpus.kind !== 'dna') return symbols;
  return blankLongGaps(storedBases(symbols as Uint8Array, moleculeOf(corpus)));
}

/** A query document in stored symbols. */
export class QueryText {
  readonly symbols: Symbols;
  readonly #isUtf8: boolean;

  constructor(symbols: Symbols, isUtf8: boolean) {
    this.symbols = symbols;
    this.#isUtf8 = isUtf8;
  }

  /** The last character boundary at or before `offset`. */
  floor(offset: number): number {
    return this.#isUtf8 ? boundaryBefore(this.symbols, offset) : offset;
  }

  /** The first character boundary at or after `offset`. */
  ceiling(offset: number): number {
    return this.#isUtf8 ? boundaryAfter(this.symbols, offset) : offset;
  }
}

/** Comparisons shorter than this are not worth remembering. */
export const LONG_MATCH = 64;
/** Long comparisons may cover a query this many times before it counts as repetitive. */
const PATIENCE = 64;
const MAX_REMEMBERED = 2 ** 20;

/**
 * A repetitive query meets the same text again and again, at many offsets. Once the text at a
 * position is known to equal a part of the query, comparing the query with itself takes its place,
 * in O(1). The tables for that are built only after plain comparisons have cost as much.
 */
export class KnownMatches {
  readonly #symbols: Symbols;
  readonly #byPosition = new Map<number, Span>();
  #credit: number;
  #extensions: CommonExtensions | undefined;

  constructor(symbols: Symbols) {
    this.#symbols = symbols;
    this.#credit = PATIENCE * symbols.length;
  }

  /** How many symbols the text at `position` is known to share with the query at `offset`. */
  recall(position: number, offset: number): number {
    const known = this.#extensions && this.#byPosition.get(position);
    if (!known) return 0;
    return Math.min(known.end - known.start, this.#extensions?.lce(known.start, offset) ?? 0);
  }

  /** Notes a match of `length` symbols, of which `compared` were read. */
  remember(position: number, offset: number, length: number, compared: number): void {
    this.#credit -= compared;
    if (this.#credit >= 0) return;
    this.#extensions ??= new CommonExtensions(this.#symbols);
    const known = this.#byPosition.get(position);
    if (known && known.end - known.start >= length) return;
    if (this.#byPosition.size === MAX_REMEMBERED) this.#byPosition.clear();
    this.#byPosition.set(position, { start: offset, end: offset + length });
  }
}
