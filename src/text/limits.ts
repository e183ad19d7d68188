/** The longest sequence whose suffixes are sorted in one go: all must fit a 4 GiB memory. */
export const MAX_SORT_BYTES: number = 512 * 2 ** 20;
