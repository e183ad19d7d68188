// Chooses what to look up in the suffix arrays. Costs are in the time to scan one symbol.
import type { Corpus } from '../../corpus.js';
import { searchablePrefix } from '../../shard/sets.js';
import { countOf, type Sets, type Spelling } from '../../shard/suffix-index.js';
import type { Reach } from './reach.js';

/** Consecutive characters of a match, and how far the match extends from where they start. */
export interface Factor {
  sets: Sets;
  before: Reach;
  after: Reach;
}

/** What every match contains. All of nothing is no requirement; any of nothing is no match. */
export type Requirement = Factor | { all: Requirement[] } | { any: Requirement[] };

/** A factor, cut to the prefix that was looked up, with its spellings in each shard. */
export interface Located extends Factor {
  spellings: Spelling[][];
}

/** Every match contains one of these factors. */
export interface Plan {
  factors: Located[];
  /** Of checking all their places. */
  cost: number;
}

export interface Costs {
  /** Reading one suffix in a binary search. */
  probe: number;
  /** Fetching the text around one place. */
  place: number;
  /** Scanning the whole corpus. */
  scan: number;
}

/** The files of an index this small stay in its cache. */
const CACHED_LENGTH = 2 ** 19;
/** Planning may always take this many probes, however short the scan. */
const FREE_PROBES = 256;
/** A plan that costs no more than this many probes per shard is not worth improving. */
const PROBES_PER_LOOKUP = 50;

export function costsOf(corpus: Corpus): Costs {
  const isNear = corpus.length <= CACHED_LENGTH || corpus.shards[0].text.resident !== undefined;
  return { probe: isNear ? 80 : 2000, place: isNear ? 600 : 4000, scan: corpus.length };
}

/** Long factors of small sets are the likeliest to be rare, and the cheapest to look up. */
function promiseOf(requirement: Requirement): number {
  if ('sets' in requirement)
    return requirement.sets.reduce((sum, set) => sum + 1 / (set?.length ?? Infinity), 0);
  if ('all' in requirement) {
    return requirement.all.reduce((best, part) => Math.max(best, promiseOf(part)), 0);
  }
  const worst = requirement.any.reduce((min, part) => Math.min(min, promiseOf(part)), Infinity);
  return worst / Math.sqrt(requirement.any.length);
}

/** Plans one term. All its lookups together cost at most half a scan. */
export class Planner {
  /** About what one more lookup costs. */
  readonly lookupCost: number;
  readonly #corpus: Corpus;
  readonly #costs: Costs;
  #probesLeft: number;

  constructor(corpus: Corpus, costs: Costs) {
    this.#corpus = corpus;
    this.#costs = costs;
    this.#probesLeft = FREE_PROBES + costs.scan / 2 / costs.probe;
    this.lookupCost = PROBES_PER_LOOKUP * costs.probe * corpus.shards.length;
  }

  /** The spellings in each shard, if all of `sets` can be looked up at a fair cost. */
  spellingsOf(sets: Sets): Spelling[][] | undefined {
    const prefix = searchablePrefix(this.#corpus.kind, sets);
    return prefix.length === sets.length ? this.#lookUp(prefix, Infinity) : undefined;
  }

  /** The cheapest plan found, if it costs less than `limit`. */
  plan(requirement: Requirement, limit: number = this.#costs.scan): Plan | undefined {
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
    const sets = searchablePrefix(this.#corpus.kind, requirement.sets);
    const spellings = this.#lookUp(sets, limit);
    if (!spellings) return undefined;
    const places = countOf(spellings.flat());
    const cost = places * (this.#costs.place + before.fixed + after.fixed);
    return cost < limit ? { factors: [{ sets, before, after, spellings }], cost } : undefined;
  }

  /** Whether checking the places of a plan beats a scan. */
  isWorthwhile(plan: Plan): boolean {
    return plan.cost < this.#costs.scan;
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

  #lookUp(sets: Sets, limit: number): Spelling[][] | undefined {
    const maxProbes = Math.min(this.#probesLeft, FREE_PROBES + limit / this.#costs.probe);
    const probe = 2 * (this.#corpus.shards[0]?.suffixes.costs.fetch ?? 1);
    const budget = { nanoseconds: maxProbes * probe };
    const found: Spelling[][] = [];
    for (const shard of this.#corpus.shards) {
      const spellings = shard.suffixes.findSpellings(sets, budget);
      if (!spellings) break;
      found.push(spellings);
    }
    this.#probesLeft -= maxProbes - budget.nanoseconds / probe;
    return found.length === this.#corpus.shards.length ? found : undefined;
  }
}
