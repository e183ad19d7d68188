// Several terms in one pass over text that has no index.
import { AhoCorasick } from '../../../match/aho-corasick/aho-corasick.js';
import { BoyerMoore } from '../../../match/exact/boyer-moore.js';
import { WildcardMatcher } from '../../../match/exact/wildcard-matcher.js';
import type { MatchStream, StreamingMatcher } from '../../../match/matcher.js';
import { foldCase } from '../../../text/case-folding.js';
import { casedBelow, type Kind } from '../../../text/kind.js';
import type { Symbols } from '../../../text/sequence.js';
import { wholeLength } from '../../../text/utf8.js';
import type { Hit, NumberedHit, Term, TextScanner } from './term.js';
import { byCharacter } from './utf8-scanner.js';

/** A match of one of a scanner's patterns, where it has several. */
type PatternHit = Hit & { pattern?: number };

/** What a pattern and the text both go through. It keeps their length. */
type Preparation = (symbols: Symbols) => Symbols;

/** A scanner, with the term of each of its patterns. */
interface Part {
  scanner: TextScanner<PatternHit>;
  terms: number[];
}

/** Each scanner may keep a block, so blocks shrink as scanners grow in number. */
const SYMBOLS_IN_ALL_BLOCKS = 2 ** 22;
const LARGEST_BLOCK = 2 ** 15;
const SMALLEST_BLOCK = 64;

/** A matcher whose matches are at most `longest` symbols long. */
class StreamScanner implements TextScanner<PatternHit> {
  readonly #matcher: StreamingMatcher;
  readonly #longest: number;
  readonly #prepare: Preparation;
  #stream: MatchStream<PatternHit>;
  #position = 0;

  constructor(matcher: StreamingMatcher, longest: number, prepare: Preparation) {
    this.#matcher = matcher;
    this.#longest = longest;
    this.#prepare = prepare;
    this.#stream = matcher.stream();
  }

  get unsettled(): number {
    return Math.max(this.#position - this.#longest, 0);
  }

  scan(symbols: Symbols, found: PatternHit[]): void {
    for (const hit of this.#stream.feed(this.#prepare(symbols))) found.push(hit);
    this.#position += symbols.length;
  }

  finish(found: PatternHit[]): void {
    for (const hit of this.#stream.end()) found.push(hit);
    this.#stream = this.#matcher.stream();
    this.#position = 0;
  }
}

function unchanged(symbols: Symbols): Symbols {
  return symbols;
}

function folding(kind: Kind): Preparation {
  const limit = casedBelow(kind);
  return (symbols) => {
    const folded = new Uint32Array(symbols);
    for (let at = 0; at < folded.length; at++) {
      if (folded[at] < limit) folded[at] = foldCase(folded[at]);
    }
    return folded;
  };
}

/** Boyer-Moore for one pattern, and Aho-Corasick for more. */
function literalScanner(patterns: Symbols[], prepare: Preparation): StreamScanner {
  const prepared = patterns.map(prepare);
  const matcher = prepared.length === 1 ? new BoyerMoore(prepared[0]) : new AhoCorasick(prepared);
  const longest = patterns.reduce((most, { length }) => Math.max(most, length), 0);
  return new StreamScanner(matcher, longest, prepare);
}

export function caselessScanner(kind: Kind, patterns: Symbols[]): TextScanner<PatternHit> {
  return byCharacter(kind, literalScanner(patterns, folding(kind)));
}

/** For characters with gaps that any one fills: O(kn) at worst for k pieces between the gaps. */
export function wildcardScanner(
  kind: Kind,
  pattern: readonly (number | undefined)[],
  foldsCase: boolean,
): TextScanner {
  const taken = new Set(pattern);
  let wildcard = 2 ** 32 - 1;
  while (taken.has(wildcard)) wildcard--;
  const prepare = foldsCase ? folding(kind) : unchanged;
  const symbols = prepare(Uint32Array.from(pattern, (symbol) => symbol ?? wildcard));
  const matcher = new WildcardMatcher(symbols, { wildcard });
  return byCharacter(kind, new StreamScanner(matcher, pattern.length, prepare));
}

/** Gives the matches of all its terms by start, end and term: the order of `runTerms`. */
export class TermsScanner implements TextScanner<NumberedHit> {
  readonly #parts: Part[] = [];
  readonly #isUtf8: boolean;
  readonly #blockLength: number;
  /** Matches that another scanner may yet precede. */
  #held: NumberedHit[] = [];

  constructor(kind: Kind, terms: Term[]) {
    const numbers = [...terms.keys()];
    const exact = numbers.filter((number) => terms[number].exact);
    const caseless = numbers.filter((number) => terms[number].caseless);
    if (exact.length > 0) {
      const patterns = exact.map((number) => terms[number].exact as Symbols);
      this.#parts.push({ scanner: literalScanner(patterns, unchanged), terms: exact });
    }
    const sharesAutomaton = caseless.length > 2;
    if (sharesAutomaton) {
      const patterns = caseless.map((number) => terms[number].caseless as Symbols);
      this.#parts.push({ scanner: caselessScanner(kind, patterns), terms: caseless });
    }
    for (const [number, term] of terms.entries()) {
      if (term.exact || (term.caseless && sharesAutomaton)) continue;
      this.#parts.push({ scanner: term.createScanner(), terms: [number] });
    }
    this.#isUtf8 = kind === 'text';
    const share = Math.floor(SYMBOLS_IN_ALL_BLOCKS / this.#parts.length);
    this.#blockLength = Math.max(Math.min(share, LARGEST_BLOCK), SMALLEST_BLOCK);
  }

  get unsettled(): number {
    const earliest = (min: number, { scanner }: Part): number => Math.min(min, scanner.unsettled);
    return this.#parts.reduce(earliest, Number.MAX_SAFE_INTEGER);
  }

  scan(symbols: Symbols, found: NumberedHit[]): void {
    for (let start = 0; start < symbols.length; ) {
      let block = symbols;
      if (symbols.length > this.#blockLength) {
        block = symbols.subarray(start, start + this.#blockLength);
        if (this.#isUtf8) block = block.subarray(0, wholeLength(block) || block.length);
      }
      this.#step(block, found);
      start += block.length;
    }
  }

  finish(found: NumberedHit[]): void {
    this.#step(undefined, found);
  }

  /** Without a block, the text has ended. */
  #step(block: Symbols | undefined, found: NumberedHit[]): void {
    const held = this.#parts.length === 1 ? found : this.#held;
    for (const { scanner, terms } of this.#parts) {
      const hits: PatternHit[] = [];
      if (block) scanner.scan(block, hits);
      else scanner.finish(hits);
      for (const { start, end, errors, pattern = 0 } of hits) {
        held.push({ start, end, errors, term: terms[pattern] });
      }
    }
    if (held === found || held.length === 0) return;
    held.sort((a, b) => a.start - b.start || a.end - b.end || a.term - b.term);
    const unsettled = block ? this.unsettled : Number.POSITIVE_INFINITY;
    let count = 0;
    while (count < held.length && held[count].start < unsettled) found.push(held[count++]);
    this.#held = held.slice(count);
  }
}
