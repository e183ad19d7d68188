// A match as the command and the server report it.
import { displayName, sourceOf } from '../text/document-label.js';
import { type Kind, widthOfKind } from '../text/kind.js';
import type { Symbols } from '../text/sequence.js';
import { decodeUtf8 } from '../text/utf8.js';
import type { Corpus } from './corpus.js';
import type { Match } from './query/terms/term.js';
import { LineFinder, type LinePlace } from './ruler.js';

/** A record holds its match as one string. */
const MAX_TEXT_BYTES = 2 ** 26;

export interface MatchRecord extends Pick<Match, 'errors' | 'strand'> {
  document: number;
  name: string;
  /** The file, where `name` does not tell it. */
  source?: string;
  line: number;
  column: number;
  byteStart: number;
  byteEnd: number;
  text: string;
}

/** A document, in an index or passing by in a stream. Offsets count stored symbols. */
export interface DocumentView {
  name: string;
  source?: string;
  /** Clamped to the document, with DNA in the case it was given in. */
  read(start: number, end: number): Symbols;
  /** Like `read` for text and bytes, but lent only until the next call. */
  view(start: number, end: number): Symbols;
  find(offset: number): LinePlace;
  /** The `line` of `find`, which it costs less to know alone. */
  lineAt(offset: number): number;
}

/** Stored symbols as text: tokens are numbers between spaces. */
export function symbolsToText(kind: Kind, symbols: Symbols): string {
  return widthOfKind(kind) === 1 ? decodeUtf8(symbols as Uint8Array) : symbols.join(' ');
}

/** Gives the view of any document. Cheapest when they are asked for in order. */
export function documentViews(corpus: Corpus): (document: number) => DocumentView {
  const lines = new LineFinder(corpus);
  let recent: { document: number; view: DocumentView } | undefined;
  return (document) => {
    if (recent?.document === document) return recent.view;
    const label = corpus.label(document);
    const view = {
      name: displayName(label, document),
      source: sourceOf(label),
      read: (start: number, end: number): Symbols => corpus.readOriginal(document, start, end),
      view: (start: number, end: number): Symbols => corpus.view(document, start, end),
      lineAt: (offset: number): number => lines.lineAt(document, offset),
      find: (offset: number): LinePlace => lines.find(document, offset),
    };
    recent = { document, view };
    return view;
  };
}

export function recordOf(kind: Kind, view: DocumentView, match: Match): MatchRecord {
  const { document, start, end, errors, strand } = match;
  const { name, source } = view;
  const { line, column } = view.find(start);
  const byteStart = start * widthOfKind(kind);
  const byteEnd = end * widthOfKind(kind);
  if (byteEnd - byteStart > MAX_TEXT_BYTES) {
    throw new RangeError(
      `the match at ${name}:${line}:${column} has ${byteEnd - byteStart} bytes, and the limit for JSON is ${MAX_TEXT_BYTES}`,
    );
  }
  const text = symbolsToText(kind, view.read(start, end));
  const naming = source === undefined ? { document, name } : { document, name, source };
  const record: MatchRecord = { ...naming, line, column, byteStart, byteEnd, text };
  if (errors !== undefined) record.errors = errors;
  if (strand) record.strand = strand;
  return record;
}

/** Describes matches given in stored offsets. Cheapest when they come in corpus order. */
export function matchRecorder(corpus: Corpus): (match: Match) => MatchRecord {
  const viewOf = documentViews(corpus);
  return (match) => recordOf(corpus.kind, viewOf(match.document), match);
}
