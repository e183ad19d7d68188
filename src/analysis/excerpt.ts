import { symbolsToText } from '../search/match-record.js';
import type { Kind } from '../text/kind.js';
import type { Symbols } from '../text/sequence.js';
import { isContinuation } from '../text/utf8.js';

/** At most `limit` of `symbols` as text, cut between characters. */
export function excerptOf(kind: Kind, symbols: Symbols, limit: number): string {
  let end = Math.min(symbols.length, limit);
  while (kind === 'text' && end > 0 && end < symbols.length && isContinuation(symbols[end])) end--;
  return symbolsToText(kind, symbols.subarray(0, end));
}
