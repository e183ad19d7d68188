// The exclusion filter: cut a pattern into k + 1 pieces, and k errors leave at least one whole.
import type { Template } from '../../../match/approximate/template.js';
import type { Tolerance } from '../../../match/approximate/tolerance.js';
import type { Factor, Plan, Planner } from './planner.js';

/** A cut between two pieces is tried at most this far to either side. */
const MAX_SHIFT = 8;

/** Where each piece starts, then the length. The pieces share the non-wildcards evenly. */
function evenCuts(template: Template, count: number): number[] | undefined {
  const solid = [...template.keys()].filter((position) => template[position]);
  if (solid.length < count) return undefined;
  const startOf = (piece: number): number => solid[Math.floor((piece * solid.length) / count)];
  return [...Array.from({ length: count }, (_, piece) => startOf(piece)), template.length];
}

/** One character of a match takes at most `characterBytes` stored symbols. */
export function planPieces(
  planner: Planner,
  template: Template,
  { indels, most }: Tolerance,
  characterBytes: number,
): Plan | undefined {
  const cuts = evenCuts(template, most + 1);
  if (!cuts) return undefined;
  const slack = indels ? most : 0;

  /** A piece that holds wildcards is found by the rarest of the runs between them. */
  const planPiece = (start: number, end: number, limit: number): Plan | undefined => {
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
  for (let piece = 0; piece <= most; piece++) {
    const plan = planPiece(cuts[piece], cuts[piece + 1], Infinity);
    if (!plan) return undefined;
    plans.push(plan);
  }

  /** Lets the commoner of two neighbours grow into the other, for as long as that might pay. */
  const moveCut = (cut: number): void => {
    const direction = plans[cut - 1].cost > plans[cut].cost ? 1 : -1;
    const first = cuts[cut];
    for (let shift = 1; shift <= MAX_SHIFT; shift++) {
      const cost = plans[cut - 1].cost + plans[cut].cost;
      if (cost < MAX_SHIFT * planner.lookupCost) return;
      const moved = first + direction * shift;
      const left = planPiece(cuts[cut - 1], Math.min(moved, cuts[cut + 1]), cost);
      const right =
        left && planPiece(Math.max(moved, cuts[cut - 1]), cuts[cut + 1], cost - left.cost);
      if (left && right) [cuts[cut], plans[cut - 1], plans[cut]] = [moved, left, right];
    }
  };
  for (let cut = 1; cut <= most; cut++) moveCut(cut);
  for (let cut = most - 1; cut >= 1; cut--) moveCut(cut);

  const plan = {
    factors: plans.flatMap(({ factors }) => factors),
    cost: plans.reduce((sum, { cost }) => sum + cost, 0),
  };
  return planner.isWorthwhile(plan) ? plan : undefined;
}
