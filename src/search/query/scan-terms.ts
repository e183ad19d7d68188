// Several terms in one pass over text that has no index.
import { AhoCorasick } from '../../match/aho-corasick.js';
import { BoyerMoore } from '../../match/boyer-moore.js';
import type { MatchStream } from '../../match/matcher.js';
import { foldCase } from '../../text/case-folding.js';
import type { Kind } from '../../text/kind.js';
import type { Symbols } from '../../text/sequence.js';
import { wholeLength } from '../../text/utf8.js';
import type { Hit, NumberedHit, Term, TextScanner } from './term.js';
import { Utf8Scanner } from './utf8-scanner.js';

/** A match of one of a scanner's patterns, where it has several. */
type PatternHit = Hit & { pattern?: number };

/** A scanner, with the term of each of its patterns. */
interface Part {
  scanner: TextScanner<PatternHit>;
  terms: number[];
}

/** Each scanner may keep a block, so blocks shrink as scanners grow in number. */
const SYMBOLS_IN_ALL_BLOCKS = 2 ** 22;
const LARGEST_BLOCK = 2 ** 15;
const SMALLEST_BLOCK = 64;

/** Literal patterns: Boyer-Moore for one, and Aho-Corasick for more. */
class LiteralScanner implements TextScanner<PatternHit> {
  readonly #matcher: BoyerMoore | AhoCorasick;
  readonly #longest: number;
  readonly #prepare: (symbols: Symbols) => Symbols;
  #stream: MatchStream<PatternHit>;
  #position = 0;

  /** The patterns and the text both go through `prepare`, which keeps their length. */
  constructor(patterns: Symbols[], prepare = (symbols: Symbols): Symbols => symbols) {
    const prepared = patterns.map(prepare);
    this.#matcher = prepared.length === 1 ? new BoyerMoore(prepared[0]) : new AhoCorasick(prepared);
    this.#longest = patterns.reduce((longest, { length }) => Math.max(longest, length), 0);
    this.#prepare = prepare;
    this.#stream = this.#matcher.stream();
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

export function caselessScanner(kind: Kind, patterns: Symbols[]): TextScanner<PatternHit> {
  const casedBelow = kind === 'text' ? Number.POSITIVE_INFINITY : 0x80;
  const scanner = new LiteralScanner(patterns, (symbols) => {
    const folded = new Uint32Array(symbols);
    for (let at = 0; at < folded.length; at++) {
      if (folded[at] < casedBelow) folded[at] = foldCase(folded[at]);
    }
    return folded;
  });
  return kind === 'text' ? new Utf8Scanner(scanner) : scanner;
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
      this.#parts.push({ scanner: new LiteralScanner(patterns), terms: exact });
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
