// Several terms in one pass over a text. Terms of one sort share a scanner where that is cheaper.
import type { Kind } from '../../../text/kind.js';
import type { Symbols } from '../../../text/sequence.js';
import { wholeLength } from '../../../text/utf8.js';
import { Hits } from '../hits.js';
import type { Group, Term, TextScanner } from './term.js';

/** Each scanner may keep a block, so blocks shrink as scanners grow in number. */
const SYMBOLS_IN_ALL_BLOCKS = 2 ** 22;
const LARGEST_BLOCK = 2 ** 16;
const SMALLEST_BLOCK = 64;

function groupTerms(kind: Kind, terms: readonly Term[]): Group[] {
  const groups = (terms.length > 1 && terms[0].share?.(kind, terms)) || [];
  const taken = new Set(groups.flatMap((group) => group.terms));
  for (const [number, term] of terms.entries()) {
    if (taken.has(number)) continue;
    groups.push({
      terms: [number],
      cost: term.scanCost,
      createScanner: () => term.createScanner(),
    });
  }
  return groups;
}

/** Gives the matches of all its terms in order. Nothing is built until it is first needed. */
export class TermsScanner implements TextScanner {
  readonly #kind: Kind;
  readonly #terms: readonly Term[];
  #grouped: Group[] | undefined;
  #created: TextScanner[] | undefined;
  /** Matches that another scanner may yet precede. */
  readonly #held = new Hits();

  constructor(kind: Kind, terms: readonly Term[]) {
    this.#kind = kind;
    this.#terms = terms;
  }

  /** The time for a symbol, in nanoseconds. */
  get cost(): number {
    return this.#groups.reduce((sum, group) => sum + group.cost, 0);
  }

  get unsettled(): number {
    let earliest = Number.MAX_SAFE_INTEGER;
    for (const { unsettled } of this.#scanners) earliest = Math.min(earliest, unsettled);
    return earliest;
  }

  get #groups(): Group[] {
    this.#grouped ??= groupTerms(this.#kind, this.#terms);
    return this.#grouped;
  }

  get #scanners(): TextScanner[] {
    this.#created ??= this.#groups.map((group) => group.createScanner());
    return this.#created;
  }

  scan(symbols: Symbols, found: Hits): void {
    const share = Math.floor(SYMBOLS_IN_ALL_BLOCKS / this.#groups.length);
    const blockLength = Math.max(Math.min(share, LARGEST_BLOCK), SMALLEST_BLOCK);
    for (let start = 0; start < symbols.length; ) {
      let block = symbols;
      if (symbols.length > blockLength) {
        block = symbols.subarray(start, start + blockLength);
        if (this.#kind === 'text') block = block.subarray(0, wholeLength(block) || block.length);
      }
      this.#step(block, found);
      start += block.length;
    }
  }

  finish(found: Hits): void {
    this.#step(undefined, found);
  }

  /** Without a block, the text has ended. */
  #step(block: Symbols | undefined, found: Hits): void {
    const scanners = this.#scanners;
    const hits = scanners.length === 1 ? found : this.#held;
    for (let group = 0; group < scanners.length; group++) {
      const first = hits.length;
      if (block) scanners[group].scan(block, hits);
      else scanners[group].finish(hits);
      const { terms } = this.#groups[group];
      for (let at = first; at < hits.length; at++) hits.terms[at] = terms[hits.terms[at]];
    }
    if (hits !== found) hits.release(block ? this.unsettled : Number.POSITIVE_INFINITY, found);
  }
}
