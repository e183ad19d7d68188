// A partition holds the folded values of some records as one text, with a suffix array of it.
import { sortSuffixesOf } from '../arrays/constructions/sort-suffixes.js';
import type { Value } from './fields.js';

/** Stands on both sides of every value. It is the soft hyphen, which no folded text has. */
export const SEPARATOR = '\u00ad';
export const SEPARATOR_UNIT = 0xad;

const SPACE = 0x20;
const BLOCK_BITS = 6;

/** A record in the index. */
export interface Entry {
  record: object;
  /** When its id was first added. It settles ties. */
  order: number;
  partition: Partition;
  /** Its place among the partition's entries. */
  slot: number;
}

/** The ranks `[first, end)` of a suffix array. */
export interface Interval {
  first: number;
  end: number;
}

export class Partition {
  text: string = SEPARATOR;
  /** The suffix array covers this much of the text. What was appended since is scanned. */
  sortedLength = 0;
  /** The suffix array, split at bit 16. Three bytes a suffix do, unless one record is huge. */
  private lowBits: Uint16Array = new Uint16Array(0);
  private highBits: Uint8Array | Uint16Array = new Uint8Array(0);
  /** How much of the text belongs to removed records. */
  removedLength = 0;

  /** By slot. A removed record leaves a hole. */
  readonly entries: (Entry | undefined)[] = [];
  /** By slot, and one more. */
  private readonly firstValues: number[] = [0];

  /** By value, and one more. */
  readonly valueStarts: number[] = [1];
  readonly valueFields: number[] = [];
  readonly valueSlots: number[] = [];
  /** The value in which each block of the text starts. */
  private readonly blockValues: number[] = [];

  /** Every entry takes up some text, so that the holes left by empty ones are counted too. */
  append(entry: Entry, values: readonly Value[]): void {
    entry.partition = this;
    entry.slot = this.entries.push(entry) - 1;
    for (const { field, text } of values.length > 0 ? values : [{ field: 0, text: '' }]) {
      this.text += text + SEPARATOR;
      while (this.blockValues.length << BLOCK_BITS < this.text.length) {
        this.blockValues.push(this.valueFields.length);
      }
      this.valueFields.push(field);
      this.valueSlots.push(entry.slot);
      this.valueStarts.push(this.text.length);
    }
    this.firstValues.push(this.valueFields.length);
  }

  remove(slot: number): void {
    this.entries[slot] = undefined;
    this.removedLength += this.startOf(slot + 1) - this.startOf(slot);
  }

  startOf(slot: number): number {
    return this.valueStarts[this.firstValues[slot]];
  }

  valuesOf(slot: number): Value[] {
    const values: Value[] = [];
    for (let value = this.firstValues[slot]; value < this.firstValues[slot + 1]; value++) {
      const text = this.text.slice(this.valueStarts[value], this.valueStarts[value + 1] - 1);
      values.push({ field: this.valueFields[value], text });
    }
    return values;
  }

  /** The value that holds a position of the text. O(1). */
  valueAt(position: number): number {
    let value = this.blockValues[position >> BLOCK_BITS];
    while (this.valueStarts[value + 1] <= position) value++;
    return value;
  }

  /** O(n) time. No term starts with a space or a separator, so those suffixes are left out. */
  sort(): void {
    const { text } = this;
    const suffixes = sortSuffixesOf(text.length, /[^\0-\xff]/.test(text) ? 2 : 1, (symbols) => {
      for (let position = 0; position < text.length; position++) {
        symbols[position] = text.charCodeAt(position);
      }
    });
    let kept = 0;
    for (let rank = 0; rank < suffixes.length; rank++) {
      const unit = text.charCodeAt(suffixes[rank]);
      if (unit !== SPACE && unit !== SEPARATOR_UNIT) suffixes[kept++] = suffixes[rank];
    }
    this.lowBits = new Uint16Array(kept);
    this.highBits = text.length <= 2 ** 24 ? new Uint8Array(kept) : new Uint16Array(kept);
    for (let rank = 0; rank < kept; rank++) {
      this.lowBits[rank] = suffixes[rank];
      this.highBits[rank] = suffixes[rank] >> 16;
    }
    this.sortedLength = text.length;
  }

  suffixAt(rank: number): number {
    return (this.highBits[rank] << 16) | this.lowBits[rank];
  }

  /** The sorted suffixes that start with `pattern`. O(m log n) time. */
  intervalOf(pattern: string): Interval {
    const first = this.firstRankAbove(pattern, -1, 0);
    return { first, end: this.firstRankAbove(pattern, 0, first) };
  }

  /** The first rank from `least` on whose suffix compares with `pattern` as more than `order`. */
  private firstRankAbove(pattern: string, order: number, least: number): number {
    const { text } = this;
    let low = least;
    let high = this.lowBits.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      const start = this.suffixAt(middle);
      // A separator ends the text and is in no pattern, so the loop stops inside the text.
      let difference = 0;
      for (let offset = 0; offset < pattern.length && difference === 0; offset++) {
        difference = text.charCodeAt(start + offset) - pattern.charCodeAt(offset);
      }
      if (difference > order) high = middle;
      else low = middle + 1;
    }
    return low;
  }
}
