// The pigeonhole filter (Wu and Manber, 1992): cut a pattern into k + 1 fragments, and k errors
// leave at least one whole. Where those are too common, it looks up longer fragments with an error in
// them.
import type { Template } from '../../../match/approximate/template.js';
import { slackOf, type Tolerance } from '../../../match/approximate/tolerance.js';
import { cutFragments } from './cut-fragments.js';
import type { Factor, Plan, Planner, Requirement } from './planner.js';

/** A cut between two fragments is tried at most this far to either side. */
const MAX_SHIFT = 8;
/** In DNA, an exact fragment is about as rare as one that is this much longer and allows an error. */
const EXACT_ADVANTAGE = 3;
/** More of a fragment would add lookups, and hardly make it rarer. */
const LONGEST_FRAGMENT = 20;

/** Where each fragment starts, then the length. The fragments share the non-wildcards evenly. */
function evenCuts(template: Template, count: number): number[] | undefined {
  const solid = [...template.keys()].filter((position) => template[position]);
  if (solid.length < count) return undefined;
  const startOf = (fragment: number): number =>
    solid[Math.floor((fragment * solid.length) / count)];
  return [...Array.from({ length: count }, (_, fragment) => startOf(fragment)), template.length];
}

function planExactFragments(
  planner: Planner,
  template: Template,
  tolerance: Tolerance,
  characterBytes: number,
  maxShift: number,
): Plan | undefined {
  const { most } = tolerance;
  const cuts = evenCuts(template, most + 1);
  if (!cuts) return undefined;
  const slack = slackOf(tolerance);

  /** A fragment that holds wildcards is found by the rarest of the runs between them. */
  const planFragment = (start: number, end: number, limit: number): Plan | undefined => {
    const all: Factor[] = [];
    for (let from = start, to = start; from < end; from = ++to) {
      while (to < end && template[to]) to++;
      if (to === from) continue;
      all.push({
        sets: template.slice(from, to) as number[][],
        before: { fixed: (from + slack) * characterBytes },
        after: { fixed: (template.length - from + slack) * characterBytes },
      });
    }
    return planner.plan({ all }, limit);
  };

  const plans: Plan[] = [];
  for (let fragment = 0; fragment <= most; fragment++) {
    const plan = planFragment(cuts[fragment], cuts[fragment + 1], Infinity);
    if (!plan) return undefined;
    plans.push(plan);
  }

  /** Lets the commoner of two neighbours grow into the other, for as long as that might pay. */
  const moveCut = (cut: number): void => {
    const direction = plans[cut - 1].cost > plans[cut].cost ? 1 : -1;
    const first = cuts[cut];
    for (let shift = 1; shift <= maxShift; shift++) {
      const cost = plans[cut - 1].cost + plans[cut].cost;
      if (cost < MAX_SHIFT * planner.lookupCost) return;
      const moved = first + direction * shift;
      const left = planFragment(cuts[cut - 1], Math.min(moved, cuts[cut + 1]), cost);
      const right =
        left && planFragment(Math.max(moved, cuts[cut - 1]), cuts[cut + 1], cost - left.cost);
      if (left && right) [cuts[cut], plans[cut - 1], plans[cut]] = [moved, left, right];
    }
  };
  for (let cut = 1; cut <= most; cut++) moveCut(cut);
  for (let cut = most - 1; cut >= 1; cut--) moveCut(cut);

  const plan = {
    factors: plans.flatMap(({ factors }) => factors),
    cost: plans.reduce((sum, { cost }) => sum + cost, 0),
  };
  return plan.cost < planner.scanCost ? plan : undefined;
}

/** Templates of which one matches the start of whatever is within one error of `fragment`. */
function variantsOf(fragment: Template, indels: boolean): Template[] {
  return fragment.flatMap((_, at) => {
    const [head, tail] = [fragment.slice(0, at), fragment.slice(at + 1)];
    const substituted = [...head, undefined, ...tail];
    if (!indels) return [substituted];
    const inserted = at > 0 ? [[...head, undefined, ...fragment.slice(at)]] : [];
    return [substituted, [...head, ...tail], ...inserted];
  });
}

/** Half as many fragments, each looked up with an error at every place. */
function longFragments(
  template: Template,
  tolerance: Tolerance,
  characterBytes: number,
): { any: Requirement[] } | undefined {
  const slack = slackOf(tolerance);
  const any = cutFragments(template.length, tolerance.most, 1, EXACT_ADVANTAGE)?.flatMap(
    ({ start, end, errors }) => {
      const fragment = template.slice(start, Math.min(end, start + LONGEST_FRAGMENT));
      const before = { fixed: (start + slack) * characterBytes };
      const after = { fixed: (template.length - start + slack) * characterBytes };
      return (errors > 0 ? variantsOf(fragment, tolerance.indels) : [fragment]).map((sets) => ({
        sets,
        before,
        after,
      }));
    },
  );
  return any && { any };
}

/** One character of a match takes at most `characterBytes` stored symbols. */
export function planFragments(
  planner: Planner,
  template: Template,
  tolerance: Tolerance,
  characterBytes: number,
): Plan | undefined {
  const exact = planExactFragments(planner, template, tolerance, characterBytes, 0);
  const long = tolerance.most > 0 ? longFragments(template, tolerance, characterBytes) : undefined;
  const limit = (exact?.cost ?? planner.scanCost) - (long?.any.length ?? 0) * planner.lookupCost;
  const cheaper = long && limit > 0 ? planner.plan(long, limit) : undefined;
  if (cheaper || (exact && exact.cost < MAX_SHIFT * planner.lookupCost)) return cheaper ?? exact;
  return planExactFragments(planner, template, tolerance, characterBytes, MAX_SHIFT) ?? exact;
}
