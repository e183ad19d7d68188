// What FASTA and FASTQ share: headers, and lines of bases.
import type { DocumentLabel } from '../../../text/document-label.js';
import { CARRIAGE_RETURN } from '../../../text/line-ends.js';
import { codePointAt } from '../../../text/utf8.js';
import type { Source } from './parser.js';
import { labelOfRecord } from './records.js';

/** Gaps, stops and unknowns. */
const SIGNS = '*-.?~';
export const LONE_CR = 'the lines end in CR alone, where LF or CRLF is needed';

export function isBlank(byte: number): boolean {
  return byte === 0x20 || byte === 0x09 || byte === CARRIAGE_RETURN;
}

export function isComment(first: number): boolean {
  return first === 0x3b || first === 0x23;
}

/** Whether a header holds a CR with more text after it, and so has swallowed other lines. */
export function hasLoneCr(header: Buffer): boolean {
  const at = header.indexOf(CARRIAGE_RETURN);
  return at >= 0 && !header.subarray(at).every(isBlank);
}

/** A record goes by the first word of its header, or without one by its line. */
export function labelOfHeader(header: Buffer, line: number, source: Source): DocumentLabel {
  let start = 1;
  while (start < header.length && isBlank(header[start])) start++;
  let end = start;
  while (end < header.length && !isBlank(header[end])) end++;
  return labelOfRecord(source, line, header.toString('utf8', start, end));
}

/** Gathers the bases of many lines, without their blanks. */
export class Bases {
  length = 0;
  #bytes = Buffer.allocUnsafe(1024);

  /** Adds those of `line[start, end)`, and returns what is wrong with it, if anything. */
  add(line: Buffer, start: number, end: number): string | undefined {
    let length = this.length;
    if (length + end - start > this.#bytes.length) {
      this.#bytes = Buffer.concat([this.#bytes.subarray(0, length)], 2 * length + end - start);
    }
    const bases = this.#bytes;
    for (let at = start; at < end; at++) {
      const byte = line[at];
      const isLetter = ((byte | 0x20) - 0x61) >>> 0 < 26;
      if (isLetter || SIGNS.includes(String.fromCharCode(byte))) {
        bases[length++] = byte;
      } else if (!isBlank(byte)) {
        const character = JSON.stringify(String.fromCodePoint(codePointAt(line, at)));
        return `the sequence holds ${character}, which is no base or residue`;
      }
    }
    this.length = length;
    return undefined;
  }

  /** All that were added, valid until the next `add`. */
  take(): Buffer {
    const bases = this.#bytes.subarray(0, this.length);
    this.length = 0;
    return bases;
  }
}
