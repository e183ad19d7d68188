// What the search view asks of an index, whether a server holds it or a worker. Offsets are the
// backend's own (bytes or UTF-16 units), and the view only hands them back.
import type { Kind, NextSymbol } from 'suffixkit';

export interface Question {
  pattern: string;
  ignoreCase: boolean;
  regex: boolean;
  wholeWord: boolean;
  bothStrands: boolean;
  /** At most one of the two is above 0. */
  errors: number;
  mismatches: number;
}

export interface Stretch {
  document: number;
  start: number;
  end: number;
}

export interface Hit extends Stretch {
  name: string;
  /** From 1: the line, or for DNA and tokens the position. */
  place: number;
  before: string;
  text: string;
  after: string;
  errors?: number;
  strand?: '+' | '-';
}

/** It starts and ends between characters, so it may differ a little from what was asked for. */
export interface Excerpt extends Stretch {
  name: string;
  /** Of the whole document. */
  length: number;
  line: number;
  text: string;
}

export interface Repeat {
  /** Perhaps only its start. */
  text: string;
  /** With its unit. */
  size: string;
  count: number;
  places: (Stretch & { name: string })[];
}

export type Molecule = 'dna' | 'rna' | 'protein' | 'mixed';

export interface Content {
  kind: Kind;
  /** What the sequences are, if the kind is `dna`. */
  molecule?: Molecule;
}

export interface Summary extends Content {
  documents: number;
  bytes: number;
}

/** By name, what each request takes and gives. */
interface Exchanges {
  count: [Question, number];
  hits: [{ question: Question; offset: number; limit: number }, { hits: Hit[]; more: boolean }];
  excerpt: [Stretch, Excerpt];
  next: [{ prefix: string; limit: number }, { next: NextSymbol[]; total: number }];
  repeats: [{ limit: number }, Repeat[]];
}

export type RequestName = keyof Exchanges;
export type Input<Name extends RequestName> = Exchanges[Name][0];
export type Output<Name extends RequestName> = Exchanges[Name][1];

export interface Backend {
  /** Aborting stops the work, not only the wait. */
  ask<Name extends RequestName>(
    name: Name,
    input: Input<Name>,
    signal: AbortSignal,
  ): Promise<Output<Name>>;
}

/** An index that is ready to be searched. */
export interface Corpus extends Summary {
  backend: Backend;
  origin: 'server' | 'sample' | 'user';
}

export function holdsTokens(kind: Kind): boolean {
  return kind === 'u16' || kind === 'u32';
}

export function hasLines(kind: Kind): boolean {
  return kind === 'text' || kind === 'bytes';
}
