/** The largest sequence whose suffixes are sorted in one go: all must fit a 4 GiB memory. */
export const MAX_SORT_BYTES: number = 512 * 2 ** 20;

/** The sorter's own limit in symbols. It leaves room for texts widened to make a separator. */
export function maxSortLength(width: 1 | 2 | 4): number {
  return { 1: 512, 2: 448, 4: 224 }[width] * 2 ** 20;
}
