import { isContinuation } from '../../../text/utf8.js';
import {
  BACKSLASH,
  type JsonVisitor,
  OPEN_ARRAY,
  OPEN_OBJECT,
  QUOTE,
  scanJson,
  skipSpace,
} from './json-scanner.js';

const DOT = 0x2e;
const LISTED_FIELDS = 30;
const LISTED_DEPTH = 4;
const LISTED_KEY_LENGTH = 60;

function keyAt(record: Buffer, start: number, end: number): string {
  return JSON.parse(record.toString('utf8', start - 1, end + 1));
}

function typeOfValue(first: number): string {
  if (first === OPEN_OBJECT) return 'an object';
  if (first === OPEN_ARRAY) return 'an array';
  if (first === 0x6e) return 'null';
  return first === 0x74 || first === 0x66 ? 'true or false' : 'a number';
}

/** The fields of a valid record as `--field` takes them. One element stands for its array. */
function listFields(record: Buffer): string {
  const fields = new Set<string>();
  const path: (string | undefined)[] = [];
  scanJson(record, {
    key(depth: number, start: number, end: number): void {
      if (depth > LISTED_DEPTH) return;
      path[depth - 1] = keyAt(record, start, end).slice(0, LISTED_KEY_LENGTH);
    },
    element(depth: number, position: number): void {
      if (depth <= LISTED_DEPTH) path[depth - 1] = position === 0 ? '0' : undefined;
    },
    value(depth: number): void {
      if (depth === 0 || depth > LISTED_DEPTH || fields.size > LISTED_FIELDS) return;
      const steps = path.slice(0, depth);
      if (steps.includes(undefined)) return;
      fields.delete(steps.slice(0, -1).join('.'));
      fields.add(steps.join('.'));
    },
  });
  if (fields.size === 0) return 'it has no fields';
  const names = [...fields].slice(0, LISTED_FIELDS).map((name) => JSON.stringify(name));
  const more = fields.size > LISTED_FIELDS ? ' and more' : '';
  return `it has ${names.join(', ')}${more}; choose one with --field`;
}

function describeFault(record: Buffer, offset: number): string {
  if (offset >= record.length) {
    return 'the JSON record is not complete at the end of its line';
  }
  let column = 1;
  for (let at = 0; at < offset; at++) if (!isContinuation(record[at])) column++;
  const cause = record[offset - 1] === 0x0d ? ', after a CR that has no LF' : '';
  return `the record is not valid JSON at column ${column}${cause}`;
}

/**
 * Finds one string in JSON records. A dot in the name steps into an object or an array, or is
 * part of a key. Of two equal keys the last counts, as in `JSON.parse`.
 */
export class JsonField implements JsonVisitor {
  /** After `find`: the string's spelling, without its quotes, is `record[start, end)`. */
  start = 0;
  end = 0;
  /** After `find`: whether the record was JSON at all. */
  isValid = false;

  readonly #name: string;
  readonly #path: Buffer;
  /** By depth: how much of the path, with its dot, leads to the current value, or -1. */
  readonly #matched: number[] = [0];
  #record: Buffer = Buffer.alloc(0);

  constructor(name: string) {
    this.#name = name;
    this.#path = Buffer.from(`${name}.`);
  }

  /** Returns what is wrong with the record, if anything. O(n). */
  find(record: Buffer): string | undefined {
    this.#record = record;
    this.start = -1;
    const fault = scanJson(record, this);
    this.isValid = fault < 0;
    const first = record[skipSpace(record, 0)];
    if (first === OPEN_ARRAY) {
      return `the line starts a JSON array, not an object (jq -c '.[]' makes JSON Lines of one)`;
    }
    if (fault >= 0) return describeFault(record, fault);
    if (first !== OPEN_OBJECT) return 'the record is not a JSON object';
    const type = this.start < 0 ? undefined : record[this.start - 1];
    if (type === QUOTE) return undefined;
    const name = JSON.stringify(this.#name);
    if (type === undefined) return `the record has no field ${name} (${listFields(record)})`;
    const hint = type === OPEN_OBJECT || type === OPEN_ARRAY ? ` (${listFields(record)})` : '';
    return `the record's field ${name} is ${typeOfValue(type)}, not a string${hint}`;
  }

  key(depth: number, start: number, end: number): void {
    const record = this.#record;
    let at = start;
    while (at < end && record[at] !== BACKSLASH) at++;
    if (at === end) this.#step(depth, record, start, end);
    else this.#stepByName(depth, keyAt(record, start, end));
  }

  element(depth: number, position: number): void {
    const next = this.#path[this.#matched[depth - 1]];
    if (next >= 0x30 && next <= 0x39) this.#stepByName(depth, String(position));
    else this.#matched[depth] = -1;
  }

  value(depth: number, start: number, end: number): void {
    if (this.#matched[depth] !== this.#path.length) return;
    this.start = start + 1;
    this.end = end - 1;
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
  }
}
