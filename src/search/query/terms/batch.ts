// Scanners that the terms of a batch share: Aho-Corasick for literals, and seeds for the rest.
// A single query has no need of them, so they stay out of a bundle that only searches an index.
import { AhoCorasick } from '../../../match/aho-corasick/aho-corasick.js';
import type { Kind } from '../../../text/kind.js';
import type { Symbols } from '../../../text/sequence.js';
import type { Bounds } from './bounds/bounds.js';
import { FilterScanner } from './bounds/filter.js';
import { folding, type Preparation, StreamScanner, unchanged } from './literal-scanners.js';
import { TermsScanner } from './scan-terms.js';
import { planSeeds } from './seeds/seed-plan.js';
import { SeedScanner } from './seeds/seed-scanner.js';
import type { Group, Shape, Term, TextScanner } from './term.js';
import { byCharacter } from './utf8-scanner.js';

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

function automatonScanner(patterns: Symbols[], prepare: Preparation): TextScanner {
  const longest = patterns.reduce((most, { length }) => Math.max(most, length), 0);
  return new StreamScanner(new AhoCorasick(patterns.map(prepare)), longest, prepare);
}

function sharedGroups(kind: Kind, terms: readonly Term[]): Group[] {
  const groups: Group[] = [];
  let rest = terms.map((_, number) => number);
  const share = (group: Group): void => {
    if (group.cost >= group.terms.reduce((sum, number) => sum + terms[number].scanCost, 0)) return;
    const taken = new Set(group.terms);
    groups.push(group);
    rest = rest.filter((number) => !taken.has(number));
  };
  for (const group of filteredGroups(kind, terms)) share(group);
  const exact = rest.filter((number) => terms[number].exact);
  share({
    terms: exact,
    cost: AUTOMATON_COST,
    createScanner: () =>
      automatonScanner(
        exact.map((number) => terms[number].exact as Symbols),
        unchanged,
      ),
  });
  const caseless = rest.filter((number) => terms[number].caseless);
  share({
    terms: caseless,
    cost: AUTOMATON_COST + FOLDING_COST,
    createScanner: () =>
      byCharacter(
        kind,
        automatonScanner(
          caseless.map((number) => terms[number].caseless as Symbols),
          folding(kind),
        ),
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
  return groups;
}

/** Lets the terms share scanners wherever that is cheaper. */
export function asBatch(terms: Term[]): Term[] {
  for (const term of terms) {
    term.share = sharedGroups;
    if (term.filtered) term.filtered.term.share = sharedGroups;
  }
  return terms;
}
