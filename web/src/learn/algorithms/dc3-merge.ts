// The last stage of DC3 (Kärkkäinen and Sanders, 2003), one comparison at a time.

export interface MergeStep {
  /** The suffixes at the heads of the two lists. */
  sampled: number;
  other: number;
  /** How many symbols were equal. */
  equal: number;
  /** If all that had to be compared were: the ranks of the sample suffixes after them, or -1. */
  ranks?: [number, number];
  /** The merged list, with the lesser of the two at its end. */
  merged: number[];
}

/** `text` has symbols from 1. `sample` and `rest` are its suffixes 1 and 2 mod 3 and 0 mod 3, sorted. */
export function mergeSuffixes(
  text: number[],
  sample: number[],
  rest: number[],
  onStep: (step: MergeStep) => void,
): number[] {
  const rankOf = new Map(sample.map((start, rank) => [start, rank]));
  const merged: number[] = [];
  let [left, right] = [0, 0];
  while (left < sample.length && right < rest.length) {
    const [sampled, other] = [sample[left], rest[right]];
    // After this many symbols, both go on with a suffix of the sample.
    const lead = sampled % 3;
    let equal = 0;
    while (equal < lead && text[sampled + equal] === text[other + equal]) equal++;
    const keyOf = (start: number): number =>
      equal < lead ? (text[start + equal] ?? 0) : (rankOf.get(start + lead) ?? -1);
    const keys: [number, number] = [keyOf(sampled), keyOf(other)];
    merged.push(keys[0] < keys[1] ? sample[left++] : rest[right++]);
    onStep({ sampled, other, equal, ranks: equal < lead ? undefined : keys, merged: [...merged] });
  }
  return [...merged, ...sample.slice(left), ...rest.slice(right)];
}
