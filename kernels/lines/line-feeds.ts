// Finds and counts bytes, 16 at a time. A load may reach 16 bytes past either end of the window.
import { LINE_FEED } from './ascii';

function lineFeedsAt(address: usize): i32 {
  return i8x16.bitmask(i8x16.eq(v128.load(address), i8x16.splat(LINE_FEED)));
}

export function countLineFeeds(from: usize, to: usize): i32 {
  let count = 0;
  let at = from;
  for (; at + 16 <= to; at += 16) count += popcnt(lineFeedsAt(at));
  return count + popcnt(lineFeedsAt(at) & ((1 << i32(to - at)) - 1));
}

/** The address after the last line feed in `[least, at)`, or `least`. */
export function startOfLine(at: usize, least: usize): usize {
  for (let past = at; past > least; past -= 16) {
    const feeds = lineFeedsAt(past - 16);
    if (feeds !== 0) return max(past - usize(clz(feeds) - 16), least);
  }
  return least;
}

/** The first line feed in `[at, most)`, or `most`. */
export function endOfLine(at: usize, most: usize): usize {
  for (let first = at; first < most; first += 16) {
    const feeds = lineFeedsAt(first);
    if (feeds !== 0) return min(first + ctz(feeds), most);
  }
  return most;
}

/** Signed, the bytes that continue a character are those up to -65. */
export function isContinuation(address: usize): bool {
  return load<i8>(address) <= -65;
}

export function countCharacters(from: usize, to: usize): i32 {
  let count = 0;
  for (let at = from; at < to; at += 16) {
    const leads = i8x16.bitmask(i8x16.gt_s(v128.load(at), i8x16.splat(-65)));
    count += popcnt(leads & ((1 << i32(min<usize>(to - at, 16))) - 1));
  }
  return count;
}
