// The IUPAC codes for bases. Lower case stands for the same bases in lower case.

import { describe } from '../../../base/arguments.js';
import { type Molecule, THYMINE, URACIL } from '../../../text/molecule.js';
import type { QueryOptions } from './options.js';

/** Each code, then the code of its complement, then the bases that it stands for. */
const CODES =
  'ATA CGC GCG TATU UATU RYAG YRCTU SSCG WWATU KMGTU MKAC BVCGTU DHAGTU HDACTU VBACG NNACGTU --- ...';

interface Code {
  complement: number;
  bases: readonly number[];
}

let codes: Code[] | undefined;

function codeOf(symbol: number, option: string): Code {
  if (!codes) {
    codes = [];
    for (const entry of `${CODES} ${CODES.toLowerCase()}`.split(' ')) {
      const [code, complement, ...bases] = Array.from(entry, (letter) => letter.charCodeAt(0));
      codes[code] = { complement, bases };
    }
  }
  if (codes[symbol]) return codes[symbol];
  const letter = String.fromCodePoint(Math.min(symbol, 0x10ffff));
  throw new RangeError(
    `${option} needs a pattern of bases or IUPAC codes, and ${describe(letter)} is neither`,
  );
}

export function checkMolecule(molecule: Molecule | undefined, options: QueryOptions): void {
  if (molecule !== 'protein' || !(options.bothStrands || options.iupac)) return;
  const option = options.bothStrands ? 'bothStrands' : 'iupac';
  throw new RangeError(`${option} needs DNA or RNA, and these sequences are protein; leave it out`);
}

export function basesOf(symbol: number): readonly number[] {
  return codeOf(symbol, 'iupac').bases;
}

/** Wildcards, which are `undefined`, stay as they are. In RNA, or in a pattern that holds U, A pairs with U. */
export function reverseComplement(
  pattern: (number | undefined)[],
  molecule?: Molecule,
): (number | undefined)[] {
  const isRna = molecule === 'rna' || pattern.includes(URACIL) || pattern.includes(URACIL | 0x20);
  const complementOf = (symbol: number): number => {
    const { complement } = codeOf(symbol, 'bothStrands');
    // U follows T.
    return complement + Number(isRna && (complement & ~0x20) === THYMINE);
  };
  return pattern.map((symbol) => (symbol === undefined ? symbol : complementOf(symbol))).reverse();
}
