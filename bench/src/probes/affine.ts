// affine ENGINE SCORES A B: the best global score of two FASTA records, with affine gaps.
import { readFileSync } from 'node:fs';
import { align } from '../../../dist/index.js';

const [MATCH, MISMATCH, GAP_OPEN, GAP_EXTEND] = [2, -3, -5, -2];
const BASES = 'AGCT';

const [engine, scores, ...paths] = process.argv.slice(2);
const [a, b] = paths.map((path) => readFileSync(path, 'latin1').split('\n')[1]);

/** The matrix is milder on a purine for a purine, and a pyrimidine for a pyrimidine. */
function score(x: string, y: string): number {
  if (x === y) return MATCH;
  const isTransition = BASES.indexOf(x) >> 1 === BASES.indexOf(y) >> 1;
  return scores === 'matrix' && isTransition ? -1 : MISMATCH;
}

/** Gotoh's recurrence over every cell, a row at a time. */
function fullTable(): number {
  const profiles = [...BASES].map((x) => Int32Array.from(b, (y) => score(x, y)));
  const best = new Int32Array(b.length + 1).map((_, at) => at && GAP_OPEN + at * GAP_EXTEND);
  const down = new Int32Array(b.length + 1).fill(-(2 ** 30));
  for (let row = 0; row < a.length; row++) {
    advance(best, down, profiles[BASES.indexOf(a[row])], GAP_OPEN + (row + 1) * GAP_EXTEND);
  }
  return best[b.length];
}

function advance(best: Int32Array, down: Int32Array, profile: Int32Array, edge: number): void {
  let diagonal = best[0];
  let across = edge + GAP_OPEN;
  best[0] = edge;
  for (let column = 1; column < best.length; column++) {
    const above = best[column];
    const vertical = Math.max(down[column], above + GAP_OPEN) + GAP_EXTEND;
    const cell = Math.max(diagonal + profile[column - 1], vertical, across + GAP_EXTEND);
    across = Math.max(across + GAP_EXTEND, cell + GAP_OPEN);
    down[column] = vertical;
    best[column] = cell;
    diagonal = above;
  }
}

const pairScores = scores === 'matrix' ? { score } : { match: MATCH, mismatch: MISMATCH };
const started = performance.now();
const found =
  engine === 'table'
    ? fullTable()
    : align(a, b, { ...pairScores, gapOpen: GAP_OPEN, gapExtend: GAP_EXTEND }).score;
console.log(JSON.stringify({ seconds: (performance.now() - started) / 1000, score: found }));
