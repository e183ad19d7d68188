// Several terms in one pass over a text. Terms of one sort share a scanner where that is cheaper.
import type { Kind } from '../../../text/kind.js';
import type { Symbols } from '../../../text/sequence.js';
import { wholeLength } from '../../../text/utf8.js';
import { Hits } from '../hits.js';
import type { Bounds } from './bounds/bounds.js';
import { FilterScanner } from './bounds/filter.js';
import { caselessScanner, exactScanner } from './literal-scanners.js';
import { planSeeds } from './seeds/seed-plan.js';
import { SeedScanner } from './seeds/seed-scanner.js';
import type { Shape, Term, TextScanner } from './term.js';
import { byCharacter } from './utf8-scanner.js';

/** Terms that one scanner finds, in the order in which it numbers them. */
interface Group {
  terms: number[];
  /** For a symbol, in nanoseconds. */
  cost: number;
  createScanner(): TextScanner;
}

/** Each scanner may keep a block, so blocks shrink as scanners grow in number. */
const SYMBOLS_IN_ALL_BLOCKS = 2 ** 22;
const LARGEST_BLOCK = 2 ** 16;
const SMALLEST_BLOCK = 64;
/** What Aho-Corasick takes for a symbol, and for folding it first. */
const AUTOMATON_COST = 3;
const FOLDING_COST = 5;

/** Terms with equal bounds are scanned for together, and then filtered together. */
function filteredGroups(kind: Kind, terms: readonly Term[]): Group[] {
  const alike = new Map<number, { bounds: Bounds; numbers: number[]; inner: Term[] }>();
  for (const [number, { filtered }] of terms.entries()) {
    if (!filtered) continue;
    const { bounds, term } = filtered;
    const key = 2 * Number(bounds.wholeWord) + Number(bounds.withinLine);
    const entry = alike.get(key) ?? { bounds, numbers: [], inner: [] };
    alike.set(key, entry);
    entry.numbers.push(number);
    entry.inner.push(term);
  }
  return Array.from(alike.values(), ({ bounds, numbers, inner }) => {
    const scanner = new TermsScanner(kind, inner);
    const createScanner = (): TextScanner => new FilterScanner(kind, scanner, bounds);
    return { terms: numbers, cost: scanner.cost, createScanner };
  });
}

function groupTerms(kind: Kind, terms: readonly Term[]): Group[] {
  const groups: Group[] = [];
  let rest = terms.map((_, number) => number);
  const share = (group: Group): void => {
    if (group.cost >= group.terms.reduce((sum, number) => sum + terms[number].scanCost, 0)) return;
    const taken = new Set(group.terms);
    groups.push(group);
    rest = rest.filter((number) => !taken.has(number));
  };
  if (terms.length > 1) {
    for (const group of filteredGroups(kind, terms)) share(group);
    const exact = rest.filter((number) => terms[number].exact);
    share({
      terms: exact,
      cost: AUTOMATON_COST,
      createScanner: () =>
        exactScanner(
          kind,
          exact.map((number) => terms[number].exact as Symbols),
        ),
    });
    const caseless = rest.filter((number) => terms[number].caseless);
    share({
      terms: caseless,
      cost: AUTOMATON_COST + FOLDING_COST,
      createScanner: () =>
        caselessScanner(
          kind,
          caseless.map((number) => terms[number].caseless as Symbols),
        ),
    });
    const shaped = rest.filter((number) => terms[number].shape);
    const seeds = planSeeds(shaped.map((number) => terms[number].shape as Shape));
    if (seeds) {
      share({
        terms: seeds.patterns.map(({ number }) => shaped[number]),
        cost: seeds.cost,
        createScanner: () => byCharacter(kind, new SeedScanner(seeds)),
      });
    }
  }
  for (const number of rest) {
    const term = terms[number];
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
