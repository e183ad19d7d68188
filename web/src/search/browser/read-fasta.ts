// FASTA files, as the documents of an index. The index holds text, so the bases are put in one
// spelling first: upper case, and T for U.
import type { NamedText } from 'suffixkit';
import type { Molecule } from '../backend.js';

type Document = Required<NamedText<string>>;

export interface Reading {
  documents: Document[];
  /** Set if the documents are sequences. */
  molecule?: Molecule;
  notices: string[];
}

const FASTA_NAME = /\.(fa|fas|fasta|fna|ffn|faa|frn|fsa|mfa)$/i;
const OPENING = /^\s*(?:[;#][^\r\n]*[\r\n]\s*)*>/;
/** Headers and comments. Files that were joined may leave a byte-order mark before one. */
const MARKUP = /^\ufeff?[>;#][^\r\n]*/gm;
const NO_RESIDUE = /[^A-Za-z*.?~-]/u;
const NUCLEOTIDE_SHARE = 0.9;
/** The letters E, F, I, L, P and Q are no codes for bases, and make a third of a protein. */
const LEAST_PROTEIN_SHARE = 0.05;
const SAMPLE_LENGTH = 8192;

function isNucleotides(letters: string): boolean {
  const sample = letters.slice(0, SAMPLE_LENGTH);
  return sample.replace(/[ACGTUN.-]/gi, '').length <= (1 - NUCLEOTIDE_SHARE) * sample.length;
}

function isProtein({ text }: Document): boolean {
  const sample = text.slice(0, SAMPLE_LENGTH);
  return sample.replace(/[^EFILPQ]/g, '').length > LEAST_PROTEIN_SHARE * sample.length;
}

/** A quotation starts with `>` too, so a file that is not named as FASTA must look like it. */
function isFasta({ name, text }: Document): boolean {
  const sample = text.slice(0, SAMPLE_LENGTH);
  if (!OPENING.test(sample)) return false;
  if (FASTA_NAME.test(name)) return true;
  const lines = sample.replace(MARKUP, '');
  const letters = lines.replace(/\s/g, '');
  if (letters === '' || NO_RESIDUE.test(letters)) return false;
  return isNucleotides(letters) || (!/[a-z]/.test(letters) && /^[A-Z*-]{20,}$/m.test(lines));
}

/** Each record goes by the first word of its header. */
function recordsOf({ name: fileName, text }: Document): Document[] {
  return text
    .split(/^[ \t\ufeff]*(?=>)/m)
    .filter((part) => part.startsWith('>'))
    .map((part) => {
      const name = /^>[ \t]*(\S+)/.exec(part)?.[1] ?? fileName;
      const residues = part.replace(MARKUP, '').replace(/\s/g, '');
      const stray = NO_RESIDUE.exec(residues)?.[0];
      if (stray === undefined) return { name, text: residues.toUpperCase() };
      throw new RangeError(
        `In ${fileName}, the record ${name} holds ${JSON.stringify(stray)}, which is no base or residue`,
      );
    });
}

function size(documents: Document[]): number {
  return documents.reduce((sum, { text }) => sum + text.length, 0);
}

function readSequences(files: Document[]): Reading {
  const byFile = files.map(recordsOf);
  const owners = new Map<string, Set<number>>();
  for (const [file, records] of byFile.entries()) {
    for (const { name } of records) owners.set(name, (owners.get(name) ?? new Set()).add(file));
  }
  const documents = byFile.flatMap((records, file) =>
    records.map(({ name, text }) => ({
      name: owners.get(name)?.size === 1 ? name : `${name} in ${files[file].name}`,
      text,
    })),
  );
  if (2 * size(documents.filter(isProtein)) > size(documents)) {
    return { documents, molecule: 'protein', notices: [] };
  }
  const [hasT, hasU] = ['T', 'U'].map((base) => documents.some(({ text }) => text.includes(base)));
  return {
    documents: documents.map(({ name, text }) => ({ name, text: text.replaceAll('U', 'T') })),
    molecule: hasU && !hasT ? 'rna' : 'dna',
    notices: hasU && hasT ? ['The sequences have both T and U, and each U is shown as T.'] : [],
  };
}

/** An index holds sequences or plain text, and the greater part of the files decides which. */
export function readDocuments(files: Document[]): Reading {
  const fasta = new Set(files.filter(isFasta));
  const others = files.filter((file) => !fasta.has(file));
  if (size([...fasta]) <= size(others)) {
    const notices = [...fasta].map(
      ({ name }) =>
        `${name} is FASTA, but was read as plain text like the rest; open it alone to search its sequences.`,
    );
    return { documents: files, notices };
  }
  const reading = readSequences([...fasta]);
  const skipped = others.map(
    ({ name }) => `${name} is not FASTA like the rest, so it was skipped.`,
  );
  return { ...reading, notices: [...skipped, ...reading.notices] };
}
