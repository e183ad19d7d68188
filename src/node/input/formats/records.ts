// What the formats with named fields have in common.
import type { DocumentLabel } from '../../../text/document-label.js';
import type { Source } from './parser.js';

/** A record is held whole while it is checked. */
export const MAX_RECORD_BYTES: number = 2 ** 30;
export const RECORD_TOO_LONG = 'the record is over the limit of 1 GiB';

/** It stands between the strings of one document. */
export const STRING_JOINER: Uint8Array = Buffer.from('\n');

const LISTED_FIELDS = 30;
const LISTED_NAME_LENGTH = 120;

/** A record whose id is null or empty goes by its place, as if no id had been asked for. */
export function labelOfRecord({ path, reading }: Source, line: number, id?: string): DocumentLabel {
  return id ? { name: id, path, reading } : { name: path, line, path, reading };
}

/** What a message offers in place of a field that is not there. */
export function offerFields(fields: readonly string[], flag: string): string {
  if (fields.length === 0) return 'it has no fields';
  const names = fields
    .slice(0, LISTED_FIELDS)
    .map((name) => JSON.stringify(name.slice(0, LISTED_NAME_LENGTH)));
  const more = fields.length > LISTED_FIELDS ? ' and more' : '';
  return `it has ${names.join(', ')}${more}; choose one with ${flag}`;
}

/** How often `byte` occurs. */
export function countByte(bytes: Buffer, byte: number): number {
  let count = 0;
  for (let at = bytes.indexOf(byte); at >= 0; at = bytes.indexOf(byte, at + 1)) count++;
  return count;
}
