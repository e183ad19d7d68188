// What the sequences of FASTA and FASTQ are made of. It follows from their letters, in upper case.

/** `mixed` is more than one of the others. */
export type Molecule = 'dna' | 'rna' | 'protein' | 'mixed';

export const THYMINE = 0x54;
export const URACIL = 0x55;

/** The amino acids whose letters are no IUPAC codes for bases. They make a third of a protein. */
const ONLY_IN_PROTEIN = 'EFILPQ';
const LEAST_PROTEIN_SHARE = 0.05;
const BASES = 'ACGTUN';
/** A shorter run of these letters may be a peptide. */
const LEAST_BASES = 12;
/** This much of a sequence tells bases from amino acids. */
export const SAMPLED_LETTERS = 1024;

function shareOf(letters: string, sequence: Uint8Array): number {
  const sample = sequence.subarray(0, SAMPLED_LETTERS);
  let count = 0;
  for (const letter of sample) if (letters.includes(String.fromCharCode(letter))) count++;
  return count / sample.length;
}

export function isProtein(sequence: Uint8Array): boolean {
  return shareOf(ONLY_IN_PROTEIN, sequence) > LEAST_PROTEIN_SHARE;
}

/** From the starts of some sequences, and a test of whether a letter occurs in any. */
export function classifyMolecule(
  samples: Uint8Array[],
  holds: (letter: number) => boolean,
): Molecule {
  if (samples.some(isProtein)) {
    const isBases = (sample: Uint8Array): boolean =>
      sample.length >= LEAST_BASES && shareOf(BASES, sample) === 1;
    return samples.some(isBases) ? 'mixed' : 'protein';
  }
  if (!holds(URACIL)) return 'dna';
  return holds(THYMINE) ? 'mixed' : 'rna';
}

/** Changes T to U for RNA, and U to T for DNA, in place. */
export function respell(letters: Uint8Array, molecule: Molecule | undefined): Uint8Array {
  if (molecule !== 'dna' && molecule !== 'rna') return letters;
  const [from, to] = molecule === 'rna' ? [THYMINE, URACIL] : [URACIL, THYMINE];
  for (let at = letters.indexOf(from); at >= 0; at = letters.indexOf(from, at)) letters[at] = to;
  return letters;
}

/** The same for a regular expression, outside its escapes and named classes. */
export function respellExpression(source: string, molecule: Molecule | undefined): string {
  if (molecule !== 'dna' && molecule !== 'rna') return source;
  return source.replace(/\\p\{.*?\}|\\c?.|\[:\^?\w+:\]|\(\?[a-z-]+|[tu]/gi, (part) =>
    part.length > 1 ? part : molecule === 'rna' ? 'U' : 'T',
  );
}
