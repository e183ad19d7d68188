// Words for what is wrong with a JSON record.

import { CARRIAGE_RETURN, LINE_FEED } from '../../../text/line-ends.js';
import { isContinuation } from '../../../text/utf8.js';
import { countByte } from '../formats/records.js';
import { keyAt, NULL_INITIAL } from './json-field.js';
import { OPEN_ARRAY, OPEN_OBJECT, scanJson } from './json-scanner.js';

const MOST_FIELDS = 100;
const LISTED_DEPTH = 4;
const LISTED_KEY_LENGTH = 60;

/** The type of the value that starts with this byte, and is no string. */
export function typeOfValue(first: number): string {
  if (first === OPEN_OBJECT) return 'an object';
  if (first === OPEN_ARRAY) return 'an array';
  if (first === NULL_INITIAL) return 'null';
  return first === 0x74 || first === 0x66 ? 'true or false' : 'a number';
}

/** The fields of a valid record as `--field` takes them. One element stands for its array. */
export function listFields(record: Buffer): string[] {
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
      if (depth === 0 || depth > LISTED_DEPTH || fields.size > MOST_FIELDS) return;
      const steps = path.slice(0, depth);
      if (steps.includes(undefined)) return;
      fields.delete(steps.slice(0, -1).join('.'));
      fields.add(steps.join('.'));
    },
  });
  return [...fields];
}

export function describeSyntaxFault(record: Buffer, offset: number): string {
  if (offset >= record.length) return 'the JSON record is not complete at the end of its line';
  const before = record.subarray(0, offset);
  let column = 1;
  for (let at = before.lastIndexOf(LINE_FEED) + 1; at < offset; at++) {
    if (!isContinuation(record[at])) column++;
  }
  const lineEnds = countByte(before, LINE_FEED);
  const line = lineEnds > 0 ? ` of its line ${lineEnds + 1}` : '';
  const cause = record[offset - 1] === CARRIAGE_RETURN ? ', after a CR that has no LF' : '';
  return `the record is not valid JSON at column ${column}${line}${cause}`;
}
