// Two ways through a stretch `[first, end)` of query bases, against one shard.
//
// Both rest on one fact. A match of L bases holds L - K + 1 seeds of K bases, so a seed that does
// not occur rules out that many starts, and most of the query is never looked up.
import type { ShardSearch } from './shard-search.js';

/** Takes a match: where it starts among the query bases, and in the shard's text. */
export type Report = (start: number, position: number, length: number) => void;

/** Every maximal match. Each is reported from the first sampled seed that it holds. */
export function scanForAll(
  search: ShardSearch,
  first: number,
  end: number,
  minLength: number,
  report: Report,
): void {
  const { bases } = search;
  const { text, suffixes, seedLength } = search.reference;
  const step = minLength - seedLength + 1;
  for (let seed = first + step - 1; seed + seedLength <= end; seed += step) {
    if (!search.find(seed, seed + seedLength)) continue;
    let rank = search.rank;
    while (search.startsAt(rank - 1, seed, seed + seedLength)) rank--;
    do {
      const position = suffixes[rank];
      const room = Math.min(step, seed - first, position);
      let before = 0;
      while (before < room && bases[seed - before - 1] === text[position - before - 1]) before++;
      if (before === step) continue;
      const length = before + search.shared(seed, end, position, seedLength);
      if (length >= minLength) report(seed - before, position - before, length);
    } while (search.startsAt(++rank, seed, seed + seedLength));
  }
}

/**
 * The matches that lie within no longer match of the query: only these can be unique. Of one that
 * occurs several times just two places are reported, which is enough to show that it is not.
 */
export function scanForLongest(
  search: ShardSearch,
  first: number,
  end: number,
  minLength: number,
  report: Report,
): void {
  const { suffixes, seedLength } = search.reference;
  for (let start = first; start + minLength <= end; ) {
    const seed = start + minLength - seedLength;
    if (!search.find(seed, seed + seedLength)) {
      start = seed + 1;
      continue;
    }
    search.find(start, end);
    const { rank, length } = search;
    if (length < minLength) {
      start++;
      continue;
    }
    const matchEnd = start + length;
    search.remember(start, matchEnd, suffixes[rank]);
    report(start, suffixes[rank], length);
    const twin = search.startsAt(rank - 1, start, matchEnd) ? rank - 1 : rank + 1;
    if (search.startsAt(twin, start, matchEnd)) report(start, suffixes[twin], length);
    if (matchEnd === end) return;
    start = firstStartReaching(search, start, matchEnd + 1, minLength);
  }
}

/**
 * The bases from `failed` to `end` do not occur. Gives the first later start from which they do,
 * or from which fewer than `minLength` are left.
 */
function firstStartReaching(
  search: ShardSearch,
  failed: number,
  end: number,
  minLength: number,
): number {
  let high = end - minLength;
  if (!search.find(high, end)) return high + 1;
  // In a run of one base the answer is the very next start.
  if (search.find(failed + 1, end)) return failed + 1;
  for (let low = failed + 2; low < high; ) {
    const middle = (low + high) >>> 1;
    if (search.find(middle, end)) high = middle;
    else low = middle + 1;
  }
  return high;
}
