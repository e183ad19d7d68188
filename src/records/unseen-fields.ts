// A misspelt field would match nothing, and say nothing. It cannot be refused, because it looks just
// like an optional field whose records are still to come. So the first search that lacks it warns.
import { describe } from '../base/arguments.js';
import { type Field, valueAt } from './fields.js';

const MOST_NAMED = 20;

function hasField(record: object, field: Field): boolean {
  const value = valueAt(record, field);
  // A path through an array gives an array, whether or not its elements have the rest of the path.
  if (Array.isArray(value) && field.keys.length > 1)
    return value.some((part) => part !== undefined);
  return value !== undefined;
}

/** The fields that no record has had so far, not even as `null`. */
export class UnseenFields {
  private fields: readonly Field[];
  /** The properties of one record, to show how they are spelt. */
  private properties: string[] | undefined;

  constructor(fields: readonly Field[]) {
    this.fields = fields;
  }

  see(record: object): void {
    if (this.fields.length === 0) return;
    this.fields = this.fields.filter((field) => !hasField(record, field));
    this.properties ??= Object.keys(record).slice(0, MOST_NAMED);
  }

  /** Warns once, and not before there has been a record. */
  warn(): void {
    if (this.fields.length === 0 || !this.properties) return;
    const names = this.fields.map(({ name }) => describe(name)).join(' or ');
    const hint = this.properties.map(describe).join(', ');
    this.fields = [];
    // biome-ignore lint/suspicious/noConsole: it is the only way to warn that a browser has too.
    console.warn(
      `RecordIndex: no record has the field ${names}, so nothing is found there; check its spelling${hint && ` (the first record has ${hint})`}`,
    );
  }
}
