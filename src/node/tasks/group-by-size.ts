/**
 * Shares `items` out among tasks, as runs of neighbours of at most `mostBytes` together. A larger
 * item is a group of its own. `mostItems` bounds the size of a queued job.
 */
export function groupBySize<Item>(
  items: readonly Item[],
  sizeOf: (item: Item) => number,
  mostBytes: number,
  mostItems: number = 2 ** 17,
): Item[][] {
  const groups: Item[][] = [];
  let bytes = 0;
  for (const item of items) {
    const last = groups.at(-1);
    bytes += sizeOf(item);
    if (last && bytes <= mostBytes && last.length < mostItems) {
      last.push(item);
    } else {
      groups.push([item]);
      bytes = sizeOf(item);
    }
  }
  return groups;
}
