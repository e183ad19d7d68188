// Whole tables, filled in the plainest way.
import fc from 'fast-check';
import { randomIntegers } from '../support/texts.js';

export const strings = (letters: string, maxLength: number) =>
  fc.string({ unit: fc.constantFrom(...letters), maxLength, size: 'max' });

export function naiveScore(a, b, { mode = 'global', score, gapOpen = 0, gapExtend = -1 }): number {
  const [x, y] = [[...a], [...b]];
  const table = () =>
    Array.from({ length: x.length + 1 }, () => Array(y.length + 1).fill(-Infinity));
  const [best, down, across] = [table(), table(), table()];
  for (let i = 0; i <= x.length; i++) {
    for (let j = 0; j <= y.length; j++) {
      if (i > 0) down[i][j] = Math.max(down[i - 1][j], best[i - 1][j] + gapOpen) + gapExtend;
      if (j > 0) across[i][j] = Math.max(across[i][j - 1], best[i][j - 1] + gapOpen) + gapExtend;
      const paired = i > 0 && j > 0 ? best[i - 1][j - 1] + score(x[i - 1], y[j - 1]) : -Infinity;
      const mayStart = mode === 'local' || (i === 0 && (j === 0 || mode === 'semi-global'));
      best[i][j] = Math.max(paired, down[i][j], across[i][j], mayStart ? 0 : -Infinity);
    }
  }
  if (mode === 'global') return best[x.length][y.length];
  return Math.max(...(mode === 'local' ? best.flat() : best[x.length]));
}

export const naiveDistance = (a, b) =>
  0 - naiveScore(a, b, { score: (x, y) => (x === y ? 0 : -1) });

export const naiveSubsequenceLength = (a, b) =>
  naiveScore(a, b, { score: (x, y) => Number(x === y), gapExtend: 0 });

/** A copy with a number of random substitutions, and insertions and deletions up to `longest`. */
export function mutate(text: string, edits: number, seed: number, longest = 1): string {
  const random = randomIntegers(seed);
  const characters = [...text];
  for (let edit = 0; edit < edits; edit++) {
    const added = Array.from({ length: random(longest + 1) }, () => 'ACGT'[random(4)]);
    characters.splice(random(characters.length + 1), random(longest + 1), ...added);
  }
  return characters.join('');
}
