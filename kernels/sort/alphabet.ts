// Buckets take an integer per symbol value, so the values must not outnumber the text by much.
import { Ints } from '../common/ints';
import { Text } from './level';
import { POSITION, sortBySymbol, TIED } from './sort-prefixes';
import { inOrder } from './threads';
import { Gap, push } from './workspace';

@unmanaged
class Ranking {
  largest: u32 = 0;
  ranked: Text = changetype<Text>(0);

  constructor(
    readonly text: Text,
    readonly order: Ints,
  ) {}
}

function findLargest(ranking: Ranking, start: i32, end: i32): void {
  let largest = ranking.largest;
  for (let position = start; position < end; position++) {
    largest = max(largest, ranking.text.at(position));
  }
  ranking.largest = largest;
}

function writeRanks(ranking: Ranking, start: i32, end: i32): void {
  let rank = ranking.largest;
  for (let index = start; index < end; index++) {
    rank += u32(!(ranking.order[index] & TIED));
    ranking.ranked.set(ranking.order[index] & POSITION, rank);
  }
  ranking.largest = rank;
}

/** The text itself if its values are small, or else a copy with each symbol's rank in its place. */
export function withDenseAlphabet(address: usize, length: i32, width: i32, order: Ints): Text {
  const text = new Text(address, length, width, width === 1 ? 0x100 : u32.MAX_VALUE);
  if (width === 1) return text;
  // Beside so long a text, buckets for every value cost less than a look for the largest.
  if (width === 2 && length >= 1 << 20) return new Text(address, length, width, 0x1_0000);
  const ranking = new Ranking(text, order);
  inOrder<Ranking>(findLargest, ranking, length);
  if (ranking.largest < u32(length)) return new Text(address, length, width, ranking.largest + 1);

  const ranks = push(usize(length) << 2);
  sortBySymbol(text, order, Ints.at(ranks), new Gap(0, 0));
  ranking.ranked = new Text(ranks, length, width, 0);
  ranking.largest = -1;
  inOrder<Ranking>(writeRanks, ranking, length);
  return new Text(ranks, length, width, ranking.largest + 1);
}
