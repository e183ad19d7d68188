// Running counts of line feeds, characters and UTF-16 units at every 256th byte of a shard's text,
// so that an offset converts to any other unit by reading one block.

import { lastAtMost } from '../../arrays/bisect.js';
import { LINE_FEED } from '../../text/line-ends.js';
import { dataViewOf, type Symbols } from '../../text/sequence.js';
import { isContinuation } from '../../text/utf8.js';
import type { Column } from './storage.js';

export const LINE_FEEDS = 0;
export const CHARACTERS = 1;
export const UTF16_UNITS = 2;
export type Counter = typeof LINE_FEEDS | typeof CHARACTERS | typeof UTF16_UNITS;

const COUNTERS = 3;
const BLOCK = 256;

/** A character counts at its first byte. */
function weightOf(counter: Counter, byte: number): number {
  if (counter === LINE_FEEDS) return byte === LINE_FEED ? 1 : 0;
  if (isContinuation(byte)) return 0;
  return counter === UTF16_UNITS && byte >= 0xf0 ? 2 : 1;
}

function weigh(counter: Counter, bytes: Symbols): number {
  let sum = 0;
  if (counter !== LINE_FEEDS)
    for (let at = 0; at < bytes.length; at++) sum += weightOf(counter, bytes[at]);
  else
    for (let at = bytes.indexOf(LINE_FEED); at >= 0; at = bytes.indexOf(LINE_FEED, at + 1)) sum++;
  return sum;
}

/** How many bytes of `word` have their top bit set. */
function countTopBits(word: number): number {
  return Math.imul((word >>> 7) & 0x01010101, 0x01010101) >>> 24;
}

/** The MARK section: the counts before each block, then the totals. */
export function buildMarks(text: Uint8Array): Uint32Array {
  const blockCount = Math.ceil(text.length / BLOCK);
  const marks = new Uint32Array((blockCount + 1) * COUNTERS);
  const view = dataViewOf(text);
  for (let block = 0; block < blockCount; block++) {
    const end = Math.min((block + 1) * BLOCK, text.length);
    let position = block * BLOCK;
    let lineFeeds = 0;
    let characters = (end - position) & ~3;
    let pairs = 0;
    for (; position + 4 <= end; position += 4) {
      const word = view.getInt32(position, true);
      const unlike = word ^ 0x0a0a0a0a;
      lineFeeds += countTopBits(~(((unlike & 0x7f7f7f7f) + 0x7f7f7f7f) | unlike));
      if ((word & 0x80808080) === 0) continue;
      characters -= countTopBits(word & ~(word << 1));
      pairs += countTopBits(word & (word << 1) & (word << 2) & (word << 3));
    }
    let units = characters + pairs;
    for (; position < end; position++) {
      lineFeeds += weightOf(LINE_FEEDS, text[position]);
      characters += weightOf(CHARACTERS, text[position]);
      units += weightOf(UTF16_UNITS, text[position]);
    }
    const at = (block + 1) * COUNTERS;
    marks[at + LINE_FEEDS] = marks[at - COUNTERS + LINE_FEEDS] + lineFeeds;
    marks[at + CHARACTERS] = marks[at - COUNTERS + CHARACTERS] + characters;
    marks[at + UTF16_UNITS] = marks[at - COUNTERS + UTF16_UNITS] + units;
  }
  return marks;
}

/** One of the counts, over one shard. */
export class Tally {
  readonly #counter: Counter;
  readonly #text: Column;
  readonly #marks: Column;
  /** The last answer. Positions mostly come in ascending order, so counting resumes here. */
  #position = 0;
  #count = 0;

  constructor(counter: Counter, text: Column, marks: Column) {
    this.#counter = counter;
    this.#text = text;
    this.#marks = marks;
  }

  /** The count over `[0, position)`. */
  before(position: number): number {
    const block = Math.floor(position / BLOCK);
    let from = block * BLOCK;
    let count = this.#mark(block);
    if (this.#counter !== LINE_FEEDS && this.#isAscii(block)) return count + position - from;
    if (this.#position > from && this.#position <= position) {
      from = this.#position;
      count = this.#count;
    }
    if (from < position) count += weigh(this.#counter, this.#text.view(from, position));
    this.#position = position;
    this.#count = count;
    return count;
  }

  /** The last position whose count is at most `limit`. */
  seek(limit: number): number {
    const blockCount = Math.ceil(this.#text.length / BLOCK);
    const block = lastAtMost(blockCount, (index) => this.#mark(index), limit);
    const end = Math.min((block + 1) * BLOCK, this.#text.length);
    let position = block * BLOCK;
    for (let count = this.#mark(block); position < end; position++) {
      count += weightOf(this.#counter, this.#text.at(position));
      if (count > limit) break;
    }
    return position;
  }

  #mark(block: number, counter: Counter = this.#counter): number {
    return this.#marks.at(block * COUNTERS + counter);
  }

  /** But for its last byte, which may start a longer character and is never counted here. */
  #isAscii(block: number): boolean {
    return this.#mark(block + 1, CHARACTERS) - this.#mark(block, CHARACTERS) === BLOCK;
  }
}
