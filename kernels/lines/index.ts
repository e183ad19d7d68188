// Writes `name:line:column:text` for each match in a window of a document. The column may be left
// out, and the text may be the match alone.
import { Ints } from '../common/ints';

const LINE_FEED: u8 = 0x0a;
const CARRIAGE_RETURN: u8 = 0x0d;
const COLON: u8 = 0x3a;
/** Two numbers, the colons, a line feed, and what a copy may write past its end. */
const SPARE_BYTES = 64;

/** Why `format` stopped. */
const DONE = 0;
const FULL = 1;
const LINE_IS_CUT = 2;
const NEEDS_DECODING = 3;
const MATCH_IS_CUT = 4;

const NO_COLUMN = 0;
const IN_CHARACTERS = 1;

/** The caller fills it in. `format` moves `counted`, `line`, `next` and `output` on. */
@unmanaged
class Job {
  text: usize;
  length: i32;
  /** Whether the window starts and ends where its document does. */
  hasStart: i32;
  hasEnd: i32;
  isUtf8: i32;
  name: usize;
  nameLength: i32;
  /** The offsets of the matches, of which `next` is the first still to be written. */
  starts: Ints;
  count: i32;
  next: i32;
  /** An offset that no match still to be written precedes, and the number of its line. */
  counted: i32;
  line: u32;
  output: usize;
  outputEnd: usize;
  ends: Ints;
  columnUnit: i32;
  isMatchOnly: i32;
  /** Set when a match runs past the end of its line. */
  hasRunOver: i32;
}

function lineFeedsAt(address: usize): i32 {
  return i8x16.bitmask(i8x16.eq(v128.load(address), i8x16.splat(LINE_FEED)));
}

function countLineFeeds(from: usize, to: usize): i32 {
  let count = 0;
  let at = from;
  for (; at + 16 <= to; at += 16) count += popcnt(lineFeedsAt(at));
  return count + popcnt(lineFeedsAt(at) & ((1 << i32(to - at)) - 1));
}

/** The address after the last line feed before `at`, or one that is at most `least`. */
function startOfLine(at: usize, least: usize): usize {
  for (let past = at; past > least; past -= 16) {
    const feeds = lineFeedsAt(past - 16);
    if (feeds !== 0) return past - usize(clz(feeds) - 16);
  }
  return least;
}

/** The first line feed from `at` on, or an address that is at least `most`. */
function endOfLine(at: usize, most: usize): usize {
  for (let first = at; first < most; first += 16) {
    const feeds = lineFeedsAt(first);
    if (feeds !== 0) return first + ctz(feeds);
  }
  return most;
}

/** How many bytes have a signed value from -128 up to `most`. */
function countUpTo(from: usize, to: usize, most: i8): i32 {
  let count = 0;
  for (let at = from; at < to; at += 16) {
    const found = i8x16.bitmask(i8x16.le_s(v128.load(at), i8x16.splat(most)));
    count += popcnt(found & ((1 << i32(min<usize>(to - at, 16))) - 1));
  }
  return count;
}

/** Whether decoding could change the line: raw bytes past ASCII, or a lone surrogate in text. */
function needsDecoding(from: usize, to: usize, isUtf8: i32): bool {
  if (countUpTo(from, to, -1) === 0) return false;
  if (!isUtf8) return true;
  for (let at = from; at < to; at++) {
    if (load<u8>(at) === 0xed && load<u8>(at + 1) >= 0xa0) return true;
  }
  return false;
}

function copy(output: usize, from: usize, length: usize): usize {
  for (let at: usize = 0; at < length; at += 16) v128.store(output + at, v128.load(from + at));
  return output + length;
}

/** Writes a colon and a number. */
function writeField(output: usize, value: u32): usize {
  store<u8>(output, COLON);
  let last = output + 1;
  for (let rest = value; rest >= 10; rest /= 10) last++;
  for (let at = last, rest = value; at > output; at--, rest /= 10)
    store<u8>(at, 0x30 + (rest % 10));
  return last + 1;
}

export function format(job: Job): i32 {
  const text = job.text;
  const textEnd = text + job.length;
  let start: usize = 0;
  let end: usize = 0;
  let printedEnd: usize = 0;
  for (; job.next < job.count; job.next++) {
    const match = text + job.starts[job.next];
    job.line += countLineFeeds(text + job.counted, match);
    job.counted = job.starts[job.next];
    if (match > end) {
      start = max(startOfLine(match, text), text);
      end = min(endOfLine(match, textEnd), textEnd);
      if ((start === text && !job.hasStart) || (end === textEnd && !job.hasEnd)) return LINE_IS_CUT;
      if (needsDecoding(start, end, job.isUtf8)) return NEEDS_DECODING;
      const isCrlf = end < textEnd && end > start && load<u8>(end - 1) === CARRIAGE_RETURN;
      printedEnd = end - usize(isCrlf);
    }
    if (job.output + job.nameLength + (end - start) + SPARE_BYTES > job.outputEnd) return FULL;
    const matchEnd = text + job.ends[job.next];
    if (matchEnd > end) {
      job.hasRunOver = 1;
      if (job.isMatchOnly) return MATCH_IS_CUT;
    }
    let output = writeField(copy(job.output, job.name, job.nameLength), job.line);
    if (job.columnUnit !== NO_COLUMN) {
      // Signed, the bytes that continue a character are those up to -65.
      const surplus = job.columnUnit === IN_CHARACTERS ? countUpTo(start, match, -65) : 0;
      output = writeField(output, i32(match - start) + 1 - surplus);
    }
    store<u8>(output, COLON);
    if (job.isMatchOnly) output = copy(output + 1, match, matchEnd - match);
    else output = copy(output + 1, start, printedEnd - start);
    store<u8>(output, LINE_FEED);
    job.output = output + 1;
  }
  return DONE;
}
