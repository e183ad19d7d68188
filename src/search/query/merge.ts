import type { Range } from '../corpus.js';

/** Merges sequences that are each in order of document, start and end. Ties go to the earlier one. */
export function* mergeRanges<Item extends Range>(sources: Iterable<Item>[]): Generator<Item> {
  const heap = sources.flatMap((source, number) => {
    const rest = source[Symbol.iterator]();
    const { done, value } = rest.next();
    return done ? [] : [{ item: value as Item, rest, number }];
  });
  type Head = (typeof heap)[number];
  const compare = (left: Head, right: Head): number =>
    left.item.document - right.item.document ||
    left.item.start - right.item.start ||
    left.item.end - right.item.end ||
    left.number - right.number;
  heap.sort(compare);
  while (heap.length > 0) {
    let head = heap[0];
    yield head.item;
    const { done, value } = head.rest.next();
    if (done) head = heap.pop() as Head;
    else head.item = value;
    let slot = 0;
    for (let child = 1; child < heap.length; slot = child, child = 2 * child + 1) {
      if (child + 1 < heap.length && compare(heap[child + 1], heap[child]) < 0) child++;
      if (compare(head, heap[child]) < 0) break;
      heap[slot] = heap[child];
    }
    if (slot < heap.length) heap[slot] = head;
  }
}
