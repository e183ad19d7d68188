import { BACKSLASH, CLOSE_ARRAY, type JsonVisitor, OPEN_ARRAY, skipSpace } from './json-scanner.js';

const DOT = 0x2e;
const STAR = 0x2a;
export const NULL_INITIAL = 0x6e;
/** The start of a value that is not there, because what would hold it is null or lacks it. */
export const ABSENT = -1;

export function keyAt(record: Buffer, start: number, end: number): string {
  return JSON.parse(record.toString('utf8', start - 1, end + 1));
}

/**
 * Collects the values that one field name leads to, while a record is scanned. A dot in the name
 * steps into an object or an array, or is part of a key, and `*` is every element of an array. Of
 * two equal keys the last counts, as in `JSON.parse`.
 */
export class JsonField implements JsonVisitor {
  readonly name: string;
  readonly hasStar: boolean;
  /** The start and the end of each value in turn. Only the first `2 * count` numbers hold. */
  readonly bounds: number[] = [];
  count = 0;
  /** Whether the record bears the name out: by a value, or by a null or an empty list on the way. */
  isFound = false;

  readonly #path: Buffer;
  /** Where in the path its last `*` stands, or -1. */
  readonly #lastStar: number;
  /** By depth: how much of the path, with its dot, leads to the current value, or -1. */
  readonly #matched: number[] = [0];
  /** By depth: how many values came before the list element that the current value lies in. */
  readonly #before: number[] = [0];
  #record: Buffer = Buffer.alloc(0);

  constructor(name: string) {
    this.name = name;
    this.#path = Buffer.from(`${name}.`);
    this.#lastStar = Buffer.from(`.${name}.`).lastIndexOf('.*.');
    this.hasStar = this.#lastStar >= 0;
  }

  start(record: Buffer): void {
    this.#record = record;
    this.isFound = false;
    this.count = 0;
    if (!this.hasStar) this.#put(0, ABSENT, ABSENT);
  }

  key(depth: number, start: number, end: number): void {
    const record = this.#record;
    let at = start;
    while (at < end && record[at] !== BACKSLASH) at++;
    if (at === end) this.#step(depth, record, start, end);
    else this.#stepByName(depth, keyAt(record, start, end));
  }

  element(depth: number, position: number): void {
    const matched = this.#matched[depth - 1];
    if (matched < 0) {
      this.#matched[depth] = -1;
    } else if (this.#isStar(matched)) {
      this.#matched[depth] = matched + 2;
      this.#before[depth] = this.count;
      if (matched === this.#lastStar) this.#put(this.count, ABSENT, ABSENT);
    } else {
      this.#stepByName(depth, String(position));
    }
  }

  value(depth: number, start: number, end: number): void {
    const matched = this.#matched[depth];
    if (matched < 0) return;
    const first = this.#record[start];
    if (matched === this.#path.length) {
      this.#put(this.#before[depth], start, end);
      this.isFound = true;
    } else if (first === NULL_INITIAL) {
      this.isFound = true;
    } else if (first === OPEN_ARRAY && this.#isStar(matched)) {
      this.count = this.#before[depth];
      this.isFound ||= this.#record[skipSpace(this.#record, end)] === CLOSE_ARRAY;
    }
  }

  #isStar(matched: number): boolean {
    return this.#path[matched] === STAR && this.#path[matched + 1] === DOT;
  }

  /** Sets the value with this number, and forgets those after it. */
  #put(number: number, start: number, end: number): void {
    this.bounds[2 * number] = start;
    this.bounds[2 * number + 1] = end;
    this.count = number + 1;
  }

  #stepByName(depth: number, name: string): void {
    const key = Buffer.from(name);
    this.#step(depth, key, 0, key.length);
  }

  #step(depth: number, key: Buffer, start: number, end: number): void {
    const path = this.#path;
    let matched = this.#matched[depth - 1];
    for (let at = start; at < end && matched >= 0; at++) {
      matched = key[at] === path[matched] ? matched + 1 : -1;
    }
    this.#matched[depth] = matched >= 0 && path[matched] === DOT ? matched + 1 : -1;
    this.#before[depth] = this.#before[depth - 1];
  }
}
