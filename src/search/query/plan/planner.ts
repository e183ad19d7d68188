// Chooses what to look up in one shard's suffix array for one term. Costs are in nanoseconds.
import type { Symbols } from '../../../text/sequence.js';
import { searchablePrefix } from '../../shard/sets.js';
import type { Shard } from '../../shard/shard.js';
import { type Budget, countOf, type Sets, type Spelling } from '../../shard/suffix-index.js';
import type { Reach } from './reach.js';

/** Consecutive characters of a match, and how far the match extends from where they start. */
export interface Factor {
  sets: Sets;
  before: Reach;
  after: Reach;
}

/** What every match contains. All of nothing is no requirement; any of nothing is no match. */
export type Requirement = Factor | { all: Requirement[] } | { any: Requirement[] };

/** The places of a factor. */
export interface Located extends Omit<Factor, 'sets'> {
  spellings: Spelling[];
}

/** Every match contains one of these factors. */
export interface Plan {
  factors: Located[];
  /** Of checking all their places. */
  cost: number;
}

/** The time to sort one position, and to hand its match on. */
export const LISTING_COST = 100;
/** To start and end a scan around a candidate, and to read each symbol there. */
const CHECK_COST = 700;
const SYMBOL_COST = 5;
/** Most lookups of sets take no longer than this many of exact patterns. */
const FINDS_PER_LOOKUP = 5;
const AMPLE_FINDS = 32;

/** Long factors of small sets are the likeliest to be rare, and the cheapest to look up. */
function promiseOf(requirement: Requirement): number {
  if ('sets' in requirement) {
    return requirement.sets.reduce((sum, set) => sum + (set ? 1 / set.length : 0), 0);
  }
  if ('all' in requirement) {
    return requirement.all.reduce((best, part) => Math.max(best, promiseOf(part)), 0);
  }
  const worst = requirement.any.reduce((min, part) => Math.min(min, promiseOf(part)), Infinity);
  return worst / Math.sqrt(requirement.any.length);
}

export class Planner {
  /** About what one more lookup costs. */
  readonly lookupCost: number;
  /** Of the whole shard, for this term. No plan that costs more is of use. */
  readonly scanCost: number;
  readonly #shard: Shard;
  readonly #budget: Budget;

  constructor(shard: Shard, budget: Budget, scanCost: number) {
    this.#shard = shard;
    this.#budget = budget;
    this.scanCost = scanCost;
    this.lookupCost = FINDS_PER_LOOKUP * shard.suffixes.costs.find;
  }

  /** The spellings of a term whose matches are just those, if they can be found at a fair cost. */
  spellingsOf({ exact, sets }: { exact?: Symbols; sets?: Sets }): Spelling[] | undefined {
    const { kind, suffixes } = this.#shard;
    if (exact) {
      this.#budget.nanoseconds -= suffixes.costs.find;
      const { start, end } = suffixes.findMatches(exact);
      return start < end ? [{ start, end, length: exact.length }] : [];
    }
    const prefix = sets && searchablePrefix(kind, sets);
    return prefix && prefix.length === sets.length
      ? this.#lookUp(prefix, this.scanCost)
      : undefined;
  }

  /** The cheapest plan found, if it costs less than `limit`. */
  plan(requirement: Requirement, limit: number = this.scanCost): Plan | undefined {
    if ('all' in requirement) return this.#cheapestOf(requirement.all, limit);
    if ('any' in requirement) {
      const union: Plan = { factors: [], cost: 0 };
      for (const part of requirement.any) {
        const plan = this.plan(part, limit - union.cost);
        if (!plan) return undefined;
        for (const factor of plan.factors) union.factors.push(factor);
        union.cost += plan.cost;
      }
      return union;
    }
    const { before, after } = requirement;
    const { kind, suffixes } = this.#shard;
    const spellings = this.#lookUp(searchablePrefix(kind, requirement.sets), limit);
    if (!spellings) return undefined;
    const { position, fetch } = suffixes.costs;
    const check = CHECK_COST + SYMBOL_COST * (before.fixed + after.fixed);
    const cost = countOf(spellings) * (position + LISTING_COST + fetch + check);
    if (cost >= limit) return undefined;
    return { factors: spellings.length > 0 ? [{ before, after, spellings }] : [], cost };
  }

  #cheapestOf(requirements: Requirement[], limit: number): Plan | undefined {
    const ranked = requirements
      .map((requirement) => ({ requirement, promise: promiseOf(requirement) }))
      .sort((left, right) => right.promise - left.promise);
    let best: Plan | undefined;
    for (const { requirement } of ranked) {
      best = this.plan(requirement, best?.cost ?? limit) ?? best;
      if (best && best.cost <= this.lookupCost) break;
    }
    return best;
  }

  /** A lookup may take a quarter of what it could save. */
  #lookUp(sets: Sets, saving: number): Spelling[] | undefined {
    const { suffixes } = this.#shard;
    const most = Math.min(this.#budget.nanoseconds, AMPLE_FINDS * suffixes.costs.find + saving / 4);
    if (most <= 0) return undefined;
    const budget = { nanoseconds: most };
    const spellings = suffixes.findSpellings(sets, budget);
    this.#budget.nanoseconds -= most - budget.nanoseconds;
    return spellings;
  }
}
