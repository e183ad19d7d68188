// What a search tells its caller. Offsets are bytes, also for tokens.
import { setImmediate } from 'node:timers/promises';
import type { Passage } from '../../analysis/duplicates/passages.js';
import { excerptOf } from '../../analysis/excerpt.js';
import type { Corpus, Range } from '../../search/corpus.js';
import { displayName, sourceOf } from '../../text/document-label.js';
import { widthOfKind } from '../../text/kind.js';

/** Ranges between turns of the event loop, at which an abort can arrive. */
const RANGES_PER_TURN = 2 ** 12;
const PASSAGE_EXCERPT = 1000;

/** A range that repeats earlier text. */
export interface Duplicate {
  document: number;
  name: string;
  /** Its file, where the name does not tell it, as for a FASTA record. */
  source?: string;
  byteStart: number;
  byteEnd: number;
}

/** A passage at its first occurrence. */
export interface RepeatedPassage extends Duplicate {
  /** How often it comes again. */
  copies: number;
  /** Its first 1,000 bytes or tokens, at most. */
  text: string;
}

export interface Totals {
  ranges: number;
  duplicateBytes: number;
  /** The documents with a duplicate. */
  affectedDocuments: number;
}

export function inBytes(corpus: Corpus, range: Range): Omit<Duplicate, 'name'> {
  const width = widthOfKind(corpus.kind);
  return { document: range.document, byteStart: range.start * width, byteEnd: range.end * width };
}

type Names = Pick<Duplicate, 'name' | 'source'>;

function namesOf(corpus: Corpus, document: number): Names {
  const label = corpus.label(document);
  const source = sourceOf(label);
  return { name: displayName(label, document), ...(source !== undefined && { source }) };
}

function named(corpus: Corpus, range: Range, names: Names): Duplicate {
  const { document, byteStart, byteEnd } = inBytes(corpus, range);
  return { document, ...names, byteStart, byteEnd };
}

export function describePassage(corpus: Corpus, passage: Passage): RepeatedPassage {
  const { document, start, end, copies } = passage;
  const symbols = corpus.readOriginal(document, start, Math.min(end, start + PASSAGE_EXCERPT + 1));
  const text = excerptOf(corpus.kind, symbols, PASSAGE_EXCERPT);
  return { ...named(corpus, passage, namesOf(corpus, document)), copies, text };
}

/** Windows are compared letter by letter, where the other analyses of sequences end at a gap. */
export function noticesOfGaps(corpus: Corpus, passages: RepeatedPassage[]): string[] {
  const gap = corpus.kind === 'dna' && passages.find(({ text }) => /^(N+|X+)$/i.test(text));
  if (!gap) return [];
  return [
    `runs of ${gap.text[0].toUpperCase()}, as in ${gap.name}, count as duplicates like any other letters, so -o cuts such gaps short`,
  ];
}

export async function tally(
  corpus: Corpus,
  ranges: Iterable<Range>,
  onDuplicate: ((duplicate: Duplicate) => unknown) | undefined,
  signal: AbortSignal | undefined,
): Promise<Totals> {
  const totals = { ranges: 0, duplicateBytes: 0, affectedDocuments: 0 };
  let document = -1;
  let names: Names = { name: '' };
  for (const range of ranges) {
    if (range.document !== document) {
      document = range.document;
      totals.affectedDocuments++;
      if (onDuplicate) names = namesOf(corpus, document);
    }
    const duplicate = named(corpus, range, names);
    totals.duplicateBytes += duplicate.byteEnd - duplicate.byteStart;
    const pending = onDuplicate?.(duplicate);
    if (pending !== undefined) await pending;
    if (++totals.ranges % RANGES_PER_TURN === 0) await setImmediate();
    signal?.throwIfAborted();
  }
  return totals;
}
