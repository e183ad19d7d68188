/**
 * What each algorithm provides. It looks at `letters[from..to)` alone, and calls `report`, from
 * right to left, for each start of a substring within the tolerance, with the fewest errors there.
 */
export type StartFinder = (
  letters: Int32Array,
  from: number,
  to: number,
  report: (start: number, errors: number) => void,
) => void;
