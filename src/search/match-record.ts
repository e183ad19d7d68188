// A match as the command and the server report it.
import { type Kind, widthOfKind } from '../text/kind.js';
import type { Symbols } from '../text/sequence.js';
import { decodeUtf8 } from '../text/utf8.js';
import type { Corpus } from './corpus.js';
import type { Match } from './query.js';
import { LineFinder } from './ruler.js';

export interface MatchRecord {
  document: number;
  name: string;
  line: number;
  column: number;
  byteStart: number;
  byteEnd: number;
  text: string;
}

/** Stored symbols as text: tokens are numbers between spaces. */
export function symbolsToText(kind: Kind, symbols: Symbols): string {
  return widthOfKind(kind) === 1 ? decodeUtf8(symbols as Uint8Array) : symbols.join(' ');
}

/** Describes matches given in stored offsets. Cheapest when they come in corpus order. */
export function matchRecorder(corpus: Corpus): (match: Match) => MatchRecord {
  const lines = new LineFinder(corpus);
  const width = widthOfKind(corpus.kind);
  let named = { document: -1, name: '' };
  return ({ document, start, end }) => {
    if (named.document !== document) named = { document, name: corpus.name(document) };
    const { line, column } = lines.find(document, start);
    const text = symbolsToText(corpus.kind, corpus.readOriginal(document, start, end));
    const { name } = named;
    return { document, name, line, column, byteStart: start * width, byteEnd: end * width, text };
  };
}
