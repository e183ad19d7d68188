// Queries as one array of bases. Only A, C, G and T match, so U becomes T and all else a gap.
import { THYMINE, URACIL } from '../../text/molecule.js';

export const GAP = 0;

/** In the order in which they sort, which also puts complements opposite each other. */
export const BASES: readonly number[] = [0x41, 0x43, 0x47, 0x54];

/** A, C, G and T as 0 to 3. */
export function codeOfBase(base: number): number {
  return ((base >> 1) ^ (base >> 2)) & 3;
}

/** One strand of one query: `bases[start]` up to `bases[end]`. */
export interface QueryStrand {
  query: number;
  isReverse: boolean;
  start: number;
  end: number;
}

export interface QueryBases {
  /** The strands in upper case, with a gap before and after each. */
  bases: Uint8Array;
  strands: QueryStrand[];
  longest: number;
}

export function layOutQueries(queries: readonly Uint8Array[], bothStrands: boolean): QueryBases {
  const same = new Uint8Array(256);
  const complement = new Uint8Array(256);
  for (const [code, base] of BASES.entries()) {
    same[base] = same[base | 0x20] = base;
    complement[base] = complement[base | 0x20] = BASES[3 - code];
  }
  for (const table of [same, complement]) table[URACIL] = table[URACIL | 0x20] = table[THYMINE];
  const directions = bothStrands ? [false, true] : [false];
  const total = queries.reduce((sum, query) => sum + query.length + 1, 0);
  const bases = new Uint8Array(1 + directions.length * total);
  const strands: QueryStrand[] = [];
  let start = 1;
  let longest = 0;
  for (const [query, letters] of queries.entries()) {
    for (const isReverse of directions) {
      const strand = bases.subarray(start, start + letters.length);
      translate(letters, isReverse ? complement : same, strand);
      if (isReverse) strand.reverse();
      strands.push({ query, isReverse, start, end: start + letters.length });
      start += letters.length + 1;
    }
    longest = Math.max(longest, letters.length);
  }
  return { bases, strands, longest };
}

function translate(letters: Uint8Array, table: Uint8Array, into: Uint8Array): void {
  for (let at = 0; at < letters.length; at++) into[at] = table[letters[at]];
}

/** Calls `visit` with each stretch between gaps that has at least `minLength` bases. */
export function forEachStretch(
  bases: Uint8Array,
  minLength: number,
  visit: (start: number, end: number) => void,
): void {
  for (let start = 0; start < bases.length; start++) {
    if (bases[start] === GAP) continue;
    const end = bases.indexOf(GAP, start);
    if (end - start >= minLength) visit(start, end);
    start = end;
  }
}
