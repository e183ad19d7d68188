// What the start of a decoded file says about its format. Prose must never pass for records.
import { JsonField } from './json-field.js';
import { DEFAULT_FIELD } from './options.js';

const SAMPLE_BYTES = 8192;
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

/** The first line that is not blank, from its first mark on. */
function firstLine(text: Buffer): Buffer {
  const start = text.findIndex((byte) => byte > 0x20);
  if (start < 0) return text.subarray(0, 0);
  const end = text.indexOf(0x0a, start);
  return text.subarray(start, end < 0 ? undefined : end);
}

export function startsAsJson(text: Buffer, opening: '{' | '['): boolean {
  return firstLine(text)[0] === opening.charCodeAt(0);
}

/**
 * `records` if the first line is an object with text in the default field, and `other` if it is
 * the first of several objects and has none. `isWhole` says that `text` is the whole file.
 */
export function sniffJsonLines(text: Buffer, isWhole: boolean): 'records' | 'other' | undefined {
  if (!startsAsJson(text, '{')) return undefined;
  const line = firstLine(text);
  const rest = text.subarray(line.byteOffset - text.byteOffset + line.length);
  if (rest.length === 0 && !isWhole) {
    return new RegExp(`"${DEFAULT_FIELD}"\\s*:\\s*"`).test(line.toString()) ? 'records' : undefined;
  }
  const field = new JsonField(DEFAULT_FIELD);
  if (field.find(line) === undefined) return 'records';
  return field.isValid && startsAsJson(rest, '{') ? 'other' : undefined;
}
