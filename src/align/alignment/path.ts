/** A run of one kind of step: a pair of characters, a row's alone, or a column's alone. */
export interface Run {
  step: 'pair' | 'down' | 'across';
  length: number;
}

/** Adds steps to the end of a path, whose neighbouring runs always differ. */
export function addRun(path: Run[], step: Run['step'], length: number): void {
  const last = path.at(-1);
  if (last?.step === step) last.length += length;
  else if (length > 0) path.push({ step, length });
}

/**
 * What a search within some slack gives: a best path, or else the share of the table's rows that
 * the slack was enough for.
 */
export type Attempt = Run[] | number;
