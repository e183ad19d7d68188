// Diagonal transitions (Ukkonen, 1985). Distances never fall along a diagonal of the table, so it
// is enough to know how far each diagonal gets with 0, 1, 2, ... errors.
const UNREACHED = -(2 ** 30);

/** A table of edit distances. On diagonal d, pattern position i stands against text position i + d. */
export interface DiagonalTable {
  patternLength: number;
  textLength: number;
  /** A match may start at any text position up to this one. */
  lastStart: number;
  /** How many symbols agree from these positions on, counting no further than `most`. */
  extend(patternPosition: number, textPosition: number, most: number): number;
}

/**
 * Follows each diagonal as far as it goes with 0, 1, ... `most` errors, and reports each end in the
 * text of the whole pattern once, with its fewest errors. One `extend` per diagonal and error.
 */
export function walkDiagonals(
  table: DiagonalTable,
  most: number,
  report: (end: number, errors: number) => void,
): void {
  const { patternLength, textLength, lastStart } = table;
  const zero = most + 1;
  const furthest = new Int32Array(lastStart + 2 * zero + 1).fill(UNREACHED);
  furthest.fill(-1, zero, zero + lastStart + 1);
  for (let errors = 0; errors <= most; errors++) {
    const lastDiagonal = Math.min(lastStart + errors, textLength);
    let left = UNREACHED;
    for (let diagonal = -errors; diagonal <= lastDiagonal; diagonal++) {
      const before = furthest[zero + diagonal];
      const bound = Math.min(patternLength, textLength - diagonal);
      let row = Math.min(Math.max(before + 1, left, furthest[zero + diagonal + 1] + 1), bound);
      if (row < bound) row += table.extend(row, row + diagonal, bound - row);
      if (row === patternLength && before < row) report(row + diagonal, errors);
      furthest[zero + diagonal] = row;
      left = before;
    }
  }
}
