// The IUPAC codes for bases. Lower case stands for the same bases in lower case.
import { describe } from '../../../base/arguments.js';

/** Each code, then the code of its complement, then the bases that it stands for. */
const CODES =
  'ATA CGC GCG TATU UATU RYAG YRCTU SSCG WWATU KMGTU MKAC BVCGTU DHAGTU HDACTU VBACG NNACGTU --- ...';

function entryOf(symbol: number, option: string): string {
  const code = String.fromCodePoint(Math.min(symbol, 0x10ffff));
  const entries = `${CODES} ${CODES.toLowerCase()}`.split(' ');
  const entry = entries.find((candidate) => candidate[0] === code);
  if (entry) return entry;
  throw new RangeError(
    `${option} needs a pattern of bases or IUPAC codes, and ${describe(code)} is neither`,
  );
}

export function basesOf(symbol: number): number[] {
  return Array.from(entryOf(symbol, 'iupac').slice(2), (base) => base.charCodeAt(0));
}

/** Wildcards, which are `undefined`, stay as they are. In a pattern that holds U, A pairs with U. */
export function reverseComplement(pattern: (number | undefined)[]): (number | undefined)[] {
  const isRna = pattern.includes(0x55) || pattern.includes(0x75);
  const complementOf = (symbol: number): number => {
    const complement = entryOf(symbol, 'bothStrands')[1];
    return complement.charCodeAt(0) + Number(isRna && complement.toUpperCase() === 'T');
  };
  return pattern.map((symbol) => (symbol === undefined ? symbol : complementOf(symbol))).reverse();
}
