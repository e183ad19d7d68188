// Chooses the cheapest route for each term in one shard: to list its matches from the suffix array,
// to scan around the candidates that the array gives, or to scan everything.
import type { Shard } from '../../shard/shard.js';
import { type Budget, countOf } from '../../shard/suffix-index.js';
import { type Listed, MOST_LISTED } from '../listing.js';
import type { Term } from '../terms/term.js';
import { LISTING_COST, type Plan, Planner } from './planner.js';

export interface Routes {
  /** In order of length, then of term. */
  listed: Listed[];
  narrowed: { term: number; plan: Plan }[];
  scanned: number[];
  /** The spellings of all the terms, if all have been looked up, even those that are too many. */
  spellings: Listed[] | undefined;
  /** In nanoseconds. */
  cost: number;
  /** How many places the suffix array gives. */
  places: number;
}

export interface RouteOptions {
  /** The caller takes no more than this many matches, and does not mind which. */
  anyOf?: number;
  /** What scans are taken to cost, in times their true cost. Tests force each route with it. */
  scanBias?: number;
}

/** Planning may always take as long as this many lookups, however short the scan. */
const FREE_LOOKUPS = 32;
/** Lookups are given up once they have cost this share of a scan more than their terms' part of it. */
const PATIENCE = 0.1;

/** The time to scan a shard, given the time that a scanner takes for a symbol. */
export function scanTime(
  { suffixes }: Shard,
  perSymbol: number,
  { scanBias = 1 }: RouteOptions,
): number {
  return scanBias * suffixes.length * (suffixes.costs.read + perSymbol);
}

export function budgetFor({ suffixes }: Shard, scan: number): Budget {
  return { nanoseconds: FREE_LOOKUPS * suffixes.costs.find + scan / 2 };
}

/** `scanCost` is the time to scan one symbol for all the terms together. */
export function chooseRoutes(
  shard: Shard,
  terms: readonly Term[],
  scanCost: number,
  options: RouteOptions,
): Routes {
  const { costs } = shard.suffixes;
  const scanAll = scanTime(shard, scanCost, options);
  const scanOnly = (spellings?: Listed[]): Routes => ({
    listed: [],
    narrowed: [],
    scanned: [...terms.keys()],
    spellings,
    cost: scanAll,
    places: 0,
  });
  const budget = budgetFor(shard, scanAll);
  const allowance = budget.nanoseconds;
  if (terms.length * costs.find > allowance) return scanOnly();

  const routes: Routes = {
    listed: [],
    narrowed: [],
    scanned: [],
    spellings: [],
    cost: 0,
    places: 0,
  };
  for (const [number, term] of terms.entries()) {
    const scan = scanTime(shard, term.scanCost, options);
    const planner = new Planner(shard, budget, scan);
    const spellings = planner
      .spellingsOf(term.filtered?.term ?? term)
      ?.map((spelling) => ({ ...spelling, term: number }));
    if (!spellings || term.filtered) routes.spellings = undefined;
    for (const spelling of spellings ?? []) routes.spellings?.push(spelling);
    const plan = spellings ? undefined : term.narrow(planner);
    const places = spellings
      ? Math.min(countOf(spellings), options.anyOf ?? Infinity)
      : countOf(plan?.factors.flatMap((factor) => factor.spellings) ?? []);
    const listing = costs.position + LISTING_COST + (term.filtered ? costs.fetch : 0);
    const cost = spellings ? places * listing : (plan?.cost ?? Infinity);
    const isIndexed = cost <= scan && routes.places + places <= MOST_LISTED;
    if (!isIndexed) routes.scanned.push(number);
    else if (plan) routes.narrowed.push({ term: number, plan });
    else for (const spelling of spellings ?? []) routes.listed.push(spelling);
    routes.cost += isIndexed ? cost : scan;
    routes.places += isIndexed ? places : 0;
    const share = PATIENCE + (number + 1) / terms.length;
    if (allowance - budget.nanoseconds > 2 * share * allowance) return scanOnly();
  }
  if (routes.cost > scanAll) return scanOnly(routes.spellings);
  routes.cost += allowance - budget.nanoseconds;
  routes.listed.sort((left, right) => left.length - right.length || left.term - right.term);
  return routes;
}
