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

/** How many of the first `length` values are below `limit`. The values ascend. */
export function countBelow(values: ArrayLike<number>, length: number, limit: number): number {
  let low = 0;
  for (let high = length; low < high; ) {
    const middle = (low + high) >>> 1;
    if (values[middle] < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}
