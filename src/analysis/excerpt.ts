import { symbolsToText } from '../search/match-record.js';
import type { Kind } from '../text/kind.js';
import type { Symbols } from '../text/sequence.js';
import { boundaryBefore } from '../text/utf8.js';

/** At most `limit` of `symbols` as text, cut between characters. */
export function excerptOf(kind: Kind, symbols: Symbols, limit: number): string {
  const end = kind === 'text' ? boundaryBefore(symbols, limit) : limit;
  return symbolsToText(kind, symbols.subarray(0, end));
}
