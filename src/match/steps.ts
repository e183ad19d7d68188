// Steps that several matchers report. Positions count characters, not UTF-16 units.

/** With the pattern laid at `start`, its character `index` was compared with the text. */
export interface CompareStep {
  type: 'compare';
  start: number;
  index: number;
  equal: boolean;
}

/** The pattern occurs at `[start, end)`. */
export interface MatchStep {
  type: 'match';
  start: number;
  end: number;
}
