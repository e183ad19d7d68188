// Parts of documents as text. Offsets count stored symbols, and no cut falls inside a character.
import type { Corpus } from '../../search/corpus.js';
import { symbolsToText } from '../../search/match-record.js';
import type { Match } from '../../search/query/query.js';
import { LineFinder } from '../../search/ruler.js';
import { type Kind, widthOfKind } from '../../text/kind.js';
import { isContinuation } from '../../text/utf8.js';

const MAX_CONTINUATIONS = 3;
/** How many symbols of a match's line are shown on each side of it. */
const REACH: Record<Kind, number> = { text: 120, bytes: 120, dna: 40, u16: 8, u32: 8 };

/** The start of the character that holds `offset`. */
export function characterStart(corpus: Corpus, document: number, offset: number): number {
  if (widthOfKind(corpus.kind) > 1) return offset;
  const from = Math.max(offset - MAX_CONTINUATIONS, 0);
  const bytes = corpus.read(document, from, offset + 1);
  let start = offset;
  while (start > from && isContinuation(bytes[start - from] ?? 0)) start--;
  return start;
}

export function readText(corpus: Corpus, document: number, start: number, end: number): string {
  return symbolsToText(corpus.kind, corpus.readOriginal(document, start, end));
}

/** Gives the text on each side of a match, within its line. An ellipsis marks a cut. */
export function contextFinder(corpus: Corpus): (match: Match) => { before: string; after: string } {
  const lines = new LineFinder(corpus);
  const reach = REACH[corpus.kind];
  return ({ document, start, end }) => {
    const { lineStart } = lines.find(document, start);
    const { lineEnd } = lines.find(document, end);
    const from = characterStart(corpus, document, Math.max(lineStart, start - reach));
    const to = characterStart(corpus, document, Math.min(lineEnd, end + reach));
    return {
      before: (from > lineStart ? '…' : '') + readText(corpus, document, from, start),
      after: readText(corpus, document, end, to) + (to < lineEnd ? '…' : ''),
    };
  };
}
