import type { Reading } from '../../../text/document-label.js';
import type { Source } from '../formats/parser.js';
import { labelOfRecord, offerFields, STRING_JOINER } from '../formats/records.js';
import { fieldsOf } from '../options.js';
import { describeSyntaxFault, listFields, typeOfValue } from './json-faults.js';
import { ABSENT, JsonField, NULL_INITIAL } from './json-field.js';
import {
  type JsonVisitor,
  OPEN_ARRAY,
  OPEN_OBJECT,
  QUOTE,
  scanJson,
  skipSpace,
} from './json-scanner.js';
import { unescapeJson } from './json-string.js';

/** One scan of a record serves all its fields. */
function visitorOf(fields: JsonField[]): JsonVisitor {
  if (fields.length === 1) return fields[0];
  return {
    key(depth: number, start: number, end: number): void {
      for (const field of fields) field.key(depth, start, end);
    },
    element(depth: number, position: number): void {
      for (const field of fields) field.element(depth, position);
    },
    value(depth: number, start: number, end: number): void {
      for (const field of fields) field.value(depth, start, end);
    },
  };
}

/** Makes a document of each JSON object: its chosen strings, joined by line feeds. */
export class JsonRecord {
  /** After `parse`: whether the record was JSON at all. */
  isValid = false;

  readonly #texts: JsonField[];
  readonly #id: JsonField | undefined;
  readonly #fields: JsonField[];
  readonly #visitor: JsonVisitor;
  readonly #isLine: boolean;
  /** Null is empty, except that the lone field of JSON Lines must be a string. */
  readonly #takesNull: boolean;
  #record: Buffer = Buffer.alloc(0);

  constructor(reading: Reading) {
    this.#texts = fieldsOf(reading).map((name) => new JsonField(name));
    this.#id = reading.idField === undefined ? undefined : new JsonField(reading.idField);
    this.#fields = this.#id ? [...this.#texts, this.#id] : this.#texts;
    this.#visitor = visitorOf(this.#fields);
    this.#isLine = reading.format === 'jsonl';
    this.#takesNull = !this.#isLine || this.#texts.length > 1 || this.#texts[0].hasStar;
  }

  /** Returns what is wrong with the record, if anything. O(n). */
  parse(record: Buffer): string | undefined {
    this.#record = record;
    for (const field of this.#fields) field.start(record);
    const fault = scanJson(record, this.#visitor);
    this.isValid = fault < 0;
    const first = record[skipSpace(record, 0)];
    if (first === OPEN_ARRAY && this.#isLine) {
      return 'the line starts a JSON array, not an object (--format json reads an array of records)';
    }
    if (fault >= 0) return describeSyntaxFault(record, fault);
    if (first !== OPEN_OBJECT) return 'the record is not a JSON object';
    for (const field of this.#fields) {
      const problem = this.#problemOf(field);
      if (problem !== undefined) return problem;
    }
    return undefined;
  }

  /** Begins and writes the document of the sound record that was parsed last. The caller ends it. */
  write(source: Source, line: number): void {
    const { sink } = source;
    const record = this.#record;
    sink.begin(labelOfRecord(source, line, this.#idText()));
    let isFirst = true;
    for (const { bounds, count } of this.#texts) {
      for (let at = 0; at < 2 * count; at += 2) {
        if (!isFirst) sink.write(STRING_JOINER);
        isFirst = false;
        const isString = bounds[at] !== ABSENT && record[bounds[at]] === QUOTE;
        const start = isString ? bounds[at] + 1 : 0;
        const end = isString ? bounds[at + 1] - 1 : 0;
        unescapeJson(record.subarray(start, end), sink);
        sink.spelledAt?.(start, end);
      }
    }
    sink.record?.(record);
  }

  /** A number keeps its spelling, so a long one loses no digits. */
  #idText(): string | undefined {
    if (!this.#id) return undefined;
    const [start, end] = this.#id.bounds;
    if (start === ABSENT || this.#record[start] === NULL_INITIAL) return undefined;
    const spelling = this.#record.toString('utf8', start, end);
    return this.#record[start] === QUOTE ? JSON.parse(spelling) : spelling;
  }

  #problemOf(field: JsonField): string | undefined {
    const isId = field === this.#id;
    const takesNull = isId || this.#takesNull;
    if (!field.isFound || (!takesNull && field.bounds[0] === ABSENT)) {
      return `the record has no field ${JSON.stringify(field.name)} (${this.#offer(field)})`;
    }
    for (let at = 0; at < 2 * field.count; at += 2) {
      const first = field.bounds[at] === ABSENT ? NULL_INITIAL : this.#record[field.bounds[at]];
      if (first === QUOTE || (first === NULL_INITIAL && takesNull)) continue;
      const isNested = first === OPEN_OBJECT || first === OPEN_ARRAY;
      if (isId && !isNested) continue;
      const hint = isNested ? ` (${this.#offer(field)})` : '';
      return `the record's field ${JSON.stringify(field.name)} is ${typeOfValue(first)}, not a string${hint}`;
    }
    return undefined;
  }

  #offer(field: JsonField): string {
    const names = listFields(this.#record);
    if (field === this.#id) return offerFields(names, '--id-field');
    const hasList = names.some((name) => /\.0(\.|$)/.test(name));
    return offerFields(
      names,
      hasList ? '--field, where * in place of 0 is every element' : '--field',
    );
  }
}
