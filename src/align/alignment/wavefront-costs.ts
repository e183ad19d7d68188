import type { PairScores } from './scoring.js';

/** Whole numbers with no common factor. Equal characters cost nothing. */
export interface WavefrontCosts {
  mismatch: number;
  open: number;
  extend: number;
  /** The score that a cost of 1 stands for. */
  unit: number;
}

/** One front is kept for each unit of the dearest step. */
const DEAREST_STEP = 256;

/**
 * Costs under which the cheapest global alignments are those with the highest score, if there are
 * small ones. Every character gives up half of `match`, which all alignments lose alike.
 */
export function wavefrontCosts(
  { match, mismatch }: PairScores,
  gapOpen: number,
  gapExtend: number,
): WavefrontCosts | undefined {
  const exact = [match - mismatch, -gapOpen, match / 2 - gapExtend];
  if (exact[0] <= 0 || exact[2] <= 0) return undefined;
  const dearest = Math.max(exact[0], exact[1] + exact[2]);
  for (let steps = 1; steps <= DEAREST_STEP; steps++) {
    const unit = dearest / steps;
    const whole = exact.map((cost) => Math.round(cost / unit));
    if (exact.every((cost, at) => Math.abs(cost - whole[at] * unit) <= cost * 2 ** -48)) {
      return { mismatch: whole[0], open: whole[1], extend: whole[2], unit };
    }
  }
  return undefined;
}
