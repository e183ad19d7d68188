/** The last index in `[0, length)` whose value is at most `limit`, or 0. The values ascend. */
export function lastAtMost(
  length: number,
  valueAt: (index: number) => number,
  limit: number,
): number {
  let low = 0;
  let high = length;
  while (high - low > 1) {
    const middle = (low + high) >>> 1;
    if (valueAt(middle) <= limit) low = middle;
    else high = middle;
  }
  return low;
}
