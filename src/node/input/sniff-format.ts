// What the start of a decoded file says about its format. Prose must never pass for records.
import { JsonRecord } from './json/json-record.js';
import { DEFAULT_FIELD } from './options.js';

const SAMPLE_BYTES = 8192;
const SNIFFED_LINES = 4;
const NUCLEOTIDE_SHARE = 0.9;
/** Shorter lines of capitals are more likely words than a protein. */
const PROTEIN_LINE = /^[A-Z*-]{20,}$/;

function sampleLines(text: Buffer): string[] {
  return text
    .toString('latin1', 0, SAMPLE_BYTES)
    .split(/\r\n?|\n/)
    .map((line) => line.trim());
}

function looksLikeSequences(lines: string[]): boolean {
  const letters = lines.join('');
  if (!/^[A-Za-z*.-]+$/.test(letters)) return false;
  const others = letters.replace(/[ACGTUN.-]/gi, '').length;
  if (others <= (1 - NUCLEOTIDE_SHARE) * letters.length) return true;
  return !/[a-z]/.test(letters) && lines.some((line) => PROTEIN_LINE.test(line));
}

/** Which of the two sequence formats the first record claims to be. */
export function sequenceMarker(text: Buffer): 'fasta' | 'fastq' | undefined {
  const marker = sampleLines(text).find((line) => /^[^;#]/.test(line))?.[0];
  if (marker === '>') return 'fasta';
  return marker === '@' ? 'fastq' : undefined;
}

/** FASTA or FASTQ, if the content leaves no real doubt. */
export function sniffSequences(text: Buffer): 'fasta' | 'fastq' | undefined {
  const format = sequenceMarker(text);
  if (format === undefined) return undefined;
  const lines = sampleLines(text);
  if (format === 'fasta') {
    return looksLikeSequences(lines.filter((line) => /^[^>;#]/.test(line))) ? format : undefined;
  }
  const first = lines.findIndex((line) => line.startsWith('@'));
  const plus = lines.findIndex((line) => line.startsWith('+'));
  if (plus < 0 && text.length < SAMPLE_BYTES) return undefined;
  return looksLikeSequences(lines.slice(first + 1, plus < 0 ? undefined : plus))
    ? format
    : undefined;
}

export function startsAsJson(text: Buffer, opening: '{' | '['): boolean {
  return text.find((byte) => byte > 0x20) === opening.charCodeAt(0);
}

/** Not so an object that is spread over lines, as the files that describe a data set are. */
export function startsAsRecord(text: Buffer): boolean {
  return startsAsJson(text, '{') && sampleLines(text).find((line) => line !== '') !== '{';
}

/** Whether the first line is a whole JSON object, or starts like one and is longer than `text`. */
export function startsWithObjectLine(text: Buffer, isWhole: boolean): boolean {
  if (!startsAsJson(text, '{')) return false;
  const end = text.indexOf('\n', text.indexOf('{'));
  if (end < 0 && !isWhole) return /^\s*\{\s*"/.test(text.toString('latin1', 0, SAMPLE_BYTES));
  const record = new JsonRecord({ format: 'jsonl' });
  record.parse(end < 0 ? text : text.subarray(0, end));
  return record.isValid;
}

export function startsAsRecordArray(text: Buffer): boolean {
  return (
    startsAsJson(text, '[') && /^\s*\[\s*\{\s*"/.test(text.toString('latin1', 0, SAMPLE_BYTES))
  );
}

/**
 * `records`: the file starts with an object, and one of its first lines is a record with text in the
 * default field. `near`: it starts like JSON Lines, but of another shape or after a stray line.
 * `isWhole` says that `text` is the whole file.
 */
export function sniffJsonLines(text: Buffer, isWhole: boolean): 'records' | 'near' | undefined {
  const lines = text
    .toString('latin1')
    .trimStart()
    .split(/[\r\n]+/, SNIFFED_LINES);
  const objects = lines.filter((line) => line.startsWith('{'));
  if (objects.length === 0) return undefined;
  if (lines.length === 1 && !isWhole) {
    return new RegExp(`"${DEFAULT_FIELD}"\\s*:\\s*"`).test(lines[0]) ? 'records' : undefined;
  }
  const record = new JsonRecord({ format: 'jsonl' });
  let validCount = 0;
  for (const line of objects) {
    if (record.parse(Buffer.from(line, 'latin1')) === undefined) {
      return objects[0] === lines[0] && lines[0].trim() !== '{' ? 'records' : 'near';
    }
    if (record.isValid) validCount++;
  }
  return validCount > 1 ? 'near' : undefined;
}
