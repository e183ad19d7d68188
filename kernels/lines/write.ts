// Writes labels, numbers and text. Each function takes the address to write at, and gives the next.
// One that cannot go on sets `fault`, and the caller then discards the whole row.
import { BACKSLASH, DELETE, QUOTE, SPACE, TAB } from './ascii';
import { DONE, Job, NEEDS_DECODING, OUTPUT_IS_FULL } from './job';
import { isContinuation } from './line-feeds';

/** A symbol becomes at most an escape such as `\u001b`, or a token's digits and a space. */
const MOST_GROWTH = 6;
/** Room for the numbers and single bytes between two checks, and for a copy that overshoots. */
const SPARE_BYTES = 128;

export let fault: i32 = DONE;

export function setFault(reason: i32): void {
  fault = reason;
}

function hasRoom(job: Job, output: usize, length: usize): bool {
  if (fault === DONE && output + length + SPARE_BYTES > job.outputEnd) fault = OUTPUT_IS_FULL;
  return fault === DONE;
}

export function writeByte(output: usize, byte: u8): usize {
  store<u8>(output, byte);
  return output + usize(fault === DONE);
}

export function writeLabelAt(job: Job, output: usize, label: usize): usize {
  const length = load<usize>(label);
  if (!hasRoom(job, output, length)) return output;
  for (let at: usize = 0; at < length; at += 16) v128.store(output + at, v128.load(label + at, 4));
  return output + length;
}

export function writeLabel(job: Job, output: usize, label: i32): usize {
  return writeLabelAt(job, output, job.labels[label]);
}

export function writeNumber(output: usize, value: u64): usize {
  if (fault !== DONE) return output;
  let past = output + 1;
  for (let power: u64 = 10; power <= value; power *= 10) past++;
  let at = past;
  let rest = value;
  for (; rest > u32.MAX_VALUE; rest /= 10) store<u8>(--at, 0x30 + u32(rest % 10));
  for (let low = u32(rest); at > output; low /= 10) store<u8>(--at, 0x30 + (low % 10));
  return past;
}

function writeTokens(job: Job, first: usize, from: usize, to: usize): usize {
  let output = first;
  for (let at = from; at < to; at += job.width) {
    if (at > from) output = writeByte(output, SPACE);
    output = writeNumber(output, job.width === 2 ? u32(load<u16>(at)) : load<u32>(at));
  }
  return output;
}

/** The length of the character at `at`, which is not ASCII, or 0 if it cannot be copied as it is. */
function lengthOfCharacter(job: Job, at: usize, to: usize): usize {
  const lead = load<u8>(at);
  const second = load<u8>(at, 1);
  const length: usize = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  if (lead < 0xc2 || lead > 0xf4 || at + length > to) return 0;
  for (let step: usize = 1; step < length; step++) if (!isContinuation(at + step)) return 0;
  // Overlong forms, surrogates, and what lies past U+10FFFF.
  if ((lead === 0xe0 && second < 0xa0) || (lead === 0xf0 && second < 0x90)) return 0;
  if ((lead === 0xed && second >= 0xa0) || (lead === 0xf4 && second >= 0x90)) return 0;
  if (!job.isTerminal) return length;
  // What could steer a terminal: U+0080 to U+009F, U+2028 to U+202E, and U+2066 to U+2069.
  const low = (i32(second & 0x3f) << 6) | (load<u8>(at, 2) & 0x3f);
  const reorders = lead === 0xe2 && ((low >= 0x28 && low <= 0x2e) || (low >= 0x66 && low <= 0x69));
  return reorders || (lead === 0xc2 && second < 0xa0) ? 0 : length;
}

/** As `JSON.stringify` does. */
function writeEscape(output: usize, byte: u8): usize {
  store<u8>(output, BACKSLASH);
  if (byte >= SPACE) return writeByte(output + 1, byte);
  // The letters for the bytes 8 to 13, lowest byte first: b, t, n, none, f and r.
  const letter = byte >= 8 && byte <= 13 ? u8(u64(0x7266006e7462) >> (8 * u64(byte - 8))) : u8(0);
  if (letter !== 0) return writeByte(output + 1, letter);
  const digit = byte & 15;
  // `u00`, and then 0 or 1.
  store<u32>(output + 1, 0x30303075 + (u32(byte >> 4) << 24));
  return writeByte(output + 5, digit < 10 ? 0x30 + digit : 0x57 + digit);
}

/** One bit for each of 16 bytes that needs more than a copy. */
function unusualBytes(job: Job, bytes: v128): i32 {
  if (!(job.isJson | job.isTerminal)) return i8x16.bitmask(bytes);
  // Signed, the bytes past ASCII are below the space too.
  let found = i8x16.lt_s(bytes, i8x16.splat(SPACE));
  if (job.isTerminal) found = v128.or(found, i8x16.eq(bytes, i8x16.splat(DELETE)));
  if (job.isJson) {
    found = v128.or(found, i8x16.eq(bytes, i8x16.splat(QUOTE)));
    found = v128.or(found, i8x16.eq(bytes, i8x16.splat(BACKSLASH)));
  }
  return i8x16.bitmask(found);
}

/** Users' text, made fit for JSON. It refuses what a terminal must not see, and malformed UTF-8. */
export function writeText(job: Job, first: usize, from: usize, to: usize): usize {
  if (!hasRoom(job, first, MOST_GROWTH * (to - from))) return first;
  if (job.width > 1) return writeTokens(job, first, from, to);
  let output = first;
  for (let at = from; at < to; ) {
    const bytes = v128.load(at);
    v128.store(output, bytes);
    const plain = min<usize>(ctz(unusualBytes(job, bytes) | 0x10000), to - at);
    at += plain;
    output += plain;
    if (plain === 16 || at === to) continue;
    const byte = load<u8>(at);
    if (job.isJson && byte < DELETE) {
      output = writeEscape(output, byte);
      at++;
      continue;
    }
    const length = byte > DELETE ? lengthOfCharacter(job, at, to) : usize(byte === TAB);
    if (length === 0) {
      fault = NEEDS_DECODING;
      return first;
    }
    store<u32>(output, load<u32>(at));
    at += length;
    output += length;
  }
  return output;
}
