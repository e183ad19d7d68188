// Reads the id and the searchable values out of a caller's record.
import { checkLength, describe } from '../base/arguments.js';
import { foldText } from '../text/folding.js';

/** In UTF-16 units. term.ts packs the length of a match into 26 bits. */
const LONGEST_RECORD = 50_000_000;

export type RecordId = string | number | bigint;

/** A property, or a dotted path of them. */
export interface Path {
  name: string;
  keys: string[];
}

export interface Field extends Path {
  weight: number;
}

/** A field's folded text, or that of one element if the field is an array. */
export interface Value {
  /** Its place in the list of fields. */
  field: number;
  text: string;
}

export function toPath(name: string): Path {
  return { name, keys: name.split('.') };
}

export function toFields(weights: unknown): Field[] {
  if (typeof weights !== 'object' || weights === null || Array.isArray(weights)) {
    throw new TypeError(`fields must be weights, such as { title: 2 }, not ${describe(weights)}`);
  }
  const fields = Object.entries(weights).map(([name, weight]): Field => {
    if (Number.isFinite(weight) && weight > 0) return { ...toPath(name), weight };
    const Fault = typeof weight === 'number' ? RangeError : TypeError;
    throw new Fault(`the weight of ${name} must be a number above 0, not ${describe(weight)}`);
  });
  if (fields.length === 0) throw new RangeError('fields must name at least one field');
  return fields;
}

function propertyOf(owner: unknown, key: string): unknown {
  if (typeof owner !== 'object' || owner === null) return undefined;
  if (Array.isArray(owner) && !/^\d+$/.test(key)) {
    return owner.flatMap((element) => propertyOf(element, key));
  }
  // A class's getters count, but not what every object inherits, such as `constructor`.
  if (key in Object.prototype && !Object.hasOwn(owner, key)) return undefined;
  return (owner as Record<string, unknown>)[key];
}

/** A property whose own name has dots comes before the path that they spell. */
export function valueAt(record: object, { name, keys }: Path): unknown {
  const value = propertyOf(record, name);
  return value === undefined && keys.length > 1 ? keys.reduce(propertyOf, record) : value;
}

export function isTextual(value: unknown): value is string | number | bigint {
  return typeof value === 'string' || typeof value === 'number' || typeof value === 'bigint';
}

export function isId(value: unknown): value is RecordId {
  return isTextual(value) && !Number.isNaN(value);
}

/** `place` is the record's place among those being added, for the message. */
export function readId(record: unknown, path: Path, place: number): RecordId {
  if (typeof record !== 'object' || record === null) {
    throw new TypeError(`records[${place}] must be an object, not ${describe(record)}`);
  }
  const id = valueAt(record, path);
  if (isId(id)) return id;
  throw new TypeError(
    `records[${place}] has no id: ${path.name} must be a string or a number, not ${describe(id)}`,
  );
}

export function readValues(record: object, fields: readonly Field[], place: number): Value[] {
  const values: Value[] = [];
  let length = 0;
  for (let field = 0; field < fields.length; field++) {
    const found = valueAt(record, fields[field]);
    for (const value of Array.isArray(found) ? found : [found]) {
      if (value === undefined || value === null) continue;
      if (!isTextual(value)) {
        throw new TypeError(
          `records[${place}].${fields[field].name} must hold strings or numbers, not ${describe(value)}`,
        );
      }
      const text = foldText(String(value)).trim();
      if (text === '') continue;
      values.push({ field, text });
      length += text.length;
    }
  }
  checkLength(`records[${place}]`, length, LONGEST_RECORD);
  return values;
}
