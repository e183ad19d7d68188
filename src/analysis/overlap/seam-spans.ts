// Matches that cross a seam, which no suffix array holds.
import type { Corpus, Piece } from '../../search/corpus.js';
import { reversed } from '../../text/sequence.js';
import { prefixMatcher } from '../prefix-matcher.js';
import type { OverlapSpan, QueryText } from './query-text.js';

/**
 * Lays each offset of a query on the seam after `cut`, and extends the match both ways, in time
 * linear in the query. A match starts inside `cut`, so one that crosses several seams is counted
 * at the first. Each span stands for one occurrence, and equal spans come in corpus order.
 */
export function seamSpans(
  corpus: Corpus,
  cut: Piece,
  minLength: number,
  longestQuery: number,
): (query: QueryText) => OverlapSpan[] {
  const { document } = cut;
  const seam = cut.offset + cut.length;
  const before = corpus.read(document, Math.max(cut.offset, seam - longestQuery), seam);
  const matchBackward = prefixMatcher(reversed(before));
  const matchForward = prefixMatcher(corpus.read(document, seam, seam + longestQuery));
  return (query) => {
    const { symbols } = query;
    const forward = matchForward(symbols);
    const backward = matchBackward(reversed(symbols));
    const spans: OverlapSpan[] = [];
    for (let offset = symbols.length - 1; offset > 0; offset--) {
      if (forward[offset] === 0) continue;
      const start = query.ceiling(offset - backward[symbols.length - offset]);
      const end = query.floor(offset + forward[offset]);
      if (start >= offset || end <= offset || end - start < minLength) continue;
      spans.push({ start, end, count: 1, source: { document, start: seam - offset + start } });
    }
    return spans;
  };
}
