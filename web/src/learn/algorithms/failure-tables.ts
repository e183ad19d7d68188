// The prefix function (Morris and Pratt, 1970), and from it Knuth's strong table (1977).

export type FailureStep =
  /** The pattern at `index` was compared with the symbol after a border of `border` symbols. */
  | { type: 'try'; index: number; border: number; equal: boolean }
  /** `border` is the longest of the first `index` symbols; `repeats` if the same symbol follows it. */
  | { type: 'strengthen'; index: number; border: number; repeats: boolean };

export interface FailureTables {
  prefix: number[];
  strong: number[];
}

export function failureTables(
  pattern: string[],
  onStep: (step: FailureStep) => void,
): FailureTables {
  const prefix = [0];
  for (let index = 1; index < pattern.length; index++) {
    for (let border = prefix[index - 1]; prefix.length === index; border = prefix[border - 1]) {
      const equal = pattern[index] === pattern[border];
      if (equal || border === 0) prefix.push(border + Number(equal));
      onStep({ type: 'try', index, border, equal });
    }
  }
  const strong = [-1];
  for (let index = 1; index <= pattern.length; index++) {
    const border = prefix[index - 1];
    const repeats = pattern[index] === pattern[border];
    strong.push(repeats ? strong[border] : border);
    onStep({ type: 'strengthen', index, border, repeats });
  }
  return { prefix, strong };
}
