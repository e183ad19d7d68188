// Matches that the suffix array gives whole, with no look at the text.
import { countBelow } from '../../arrays/bisect.js';
import { type Corpus, REMOVED } from '../corpus.js';
import type { Shard } from '../shard/shard.js';
import { countOf, type Interval, type Spelling } from '../shard/suffix-index.js';
import { type HitStream, Hits } from './hits.js';
import type { ShardSegment } from './segments.js';

/** A spelling of a term. */
export interface Listed extends Spelling {
  term: number;
}

/** The most positions that are held at once. With more the text is scanned. */
export const MOST_LISTED: number = 2 ** 22;
const LARGEST_BATCH = 4096;

/**
 * The positions of some intervals, ascending. Each is multiplied by the number of intervals, and has
 * the number of its own added.
 */
export function sortedKeys(
  shard: Shard,
  intervals: readonly Interval[],
): Uint32Array | Float64Array {
  const { length } = intervals;
  if (length === 1) {
    return new Uint32Array(shard.suffixes.positions(intervals[0].start, intervals[0].end)).sort();
  }
  const keys = new Float64Array(countOf(intervals));
  let filled = 0;
  for (const [number, { start, end }] of intervals.entries()) {
    const positions = shard.suffixes.positions(start, end);
    for (let at = 0; at < positions.length; at++) keys[filled++] = positions[at] * length + number;
  }
  return keys.sort();
}

/** The first ranks of `listed` that hold `limit` matches of a segment, or all of them. */
export function firstRanks<Ranks extends Interval>(
  corpus: Corpus,
  { shardIndex, start, end }: ShardSegment,
  listed: readonly Ranks[],
  limit: number,
): Ranks[] {
  const { suffixes } = corpus.shards[shardIndex];
  const filled = listed.filter((ranks) => ranks.start < ranks.end);
  if (countOf(filled) <= limit) return filled;
  const hasRemoved = corpus.removedIn(shardIndex).count > 0;
  const taken: Ranks[] = [];
  let missing = limit;
  for (const spelling of filled) {
    let past = spelling.start;
    while (missing > 0 && past < spelling.end) {
      const first = past;
      past = Math.min(first + missing, spelling.end);
      for (const position of suffixes.positions(first, past)) {
        if (position < start || position >= end) continue;
        if (!hasRemoved || corpus.pieceAtPosition(shardIndex, position).document !== REMOVED)
          missing--;
      }
    }
    if (past > spelling.start) taken.push({ ...spelling, end: past });
  }
  return taken;
}

/** `listed` is in order of length and term, and `keys` are its `sortedKeys`. */
export function* listHits(
  corpus: Corpus,
  { shardIndex, start, end }: ShardSegment,
  listed: readonly Listed[],
  keys: Uint32Array | Float64Array,
): HitStream {
  const { length } = listed;
  const hits = new Hits();
  const past = countBelow(keys, keys.length, end * length);
  for (let at = countBelow(keys, keys.length, start * length); at < past; ) {
    const piece = corpus.pieceAtPosition(shardIndex, Math.floor(keys[at] / length));
    const pastKey = (piece.position + piece.length + 1) * length;
    const shift = piece.offset - piece.position;
    hits.document = piece.document;
    hits.length = 0;
    for (const stop = Math.min(at + LARGEST_BATCH, past); at < stop && keys[at] < pastKey; at++) {
      const position = Math.floor(keys[at] / length);
      const spelling = listed[keys[at] - position * length];
      hits.add(position + shift, position + shift + spelling.length, spelling.term, 0);
    }
    if (piece.document !== REMOVED) yield hits;
  }
}
