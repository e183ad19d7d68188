import type { Corpus } from '../../search/corpus.js';
import type { Span } from '../../text/sequence.js';
import type { OverlapSpan, QueryText } from './query-text.js';
import { seamSpans } from './seam-spans.js';
import { ShardSpans } from './shard-spans.js';

/**
 * Drops the spans that lie inside others, and adds up equal ones. A span that is maximal in the
 * corpus is maximal wherever it occurs, so none of its occurrences is lost.
 */
function mergeSpans(earlier: OverlapSpan[], later: OverlapSpan[]): OverlapSpan[] {
  if (later.length === 0) return earlier;
  const merged: OverlapSpan[] = [];
  // The sort is stable, so the first of equal spans has the first source.
  for (const span of earlier.concat(later).sort((a, b) => a.start - b.start || b.end - a.end)) {
    const last = merged.at(-1);
    if (!last || span.end > last.end) merged.push(span);
    else if (span.start === last.start && span.end === last.end) last.count += span.count;
  }
  return merged;
}

/** The maximal spans of each query, in stored symbols. It visits each shard once for all of them. */
export function findSpans(
  corpus: Corpus,
  queries: readonly QueryText[],
  minLength: number,
): OverlapSpan[][] {
  const found: OverlapSpan[][] = queries.map(() => []);
  const add = (find: (query: QueryText) => OverlapSpan[]): void => {
    for (const [number, query] of queries.entries()) {
      if (query.symbols.length >= minLength) found[number] = mergeSpans(found[number], find(query));
    }
  };
  const total = queries.reduce((sum, { symbols }) => sum + symbols.length, 0);
  const longest = queries.reduce((most, { symbols }) => Math.max(most, symbols.length), 0);
  const cuts = new Map(corpus.cutPieces.map((cut) => [cut.shardIndex, cut]));
  for (let shardIndex = 0; shardIndex < corpus.shards.length; shardIndex++) {
    const spans = new ShardSpans(corpus, shardIndex, minLength, total);
    add((query) => spans.find(query));
    const cut = cuts.get(shardIndex);
    if (cut) add(seamSpans(corpus, cut, minLength, longest));
  }
  return found;
}

/** The size of the union of spans whose starts and ends both ascend. */
export function coveredBy(spans: readonly Span[]): number {
  let covered = 0;
  let reached = 0;
  for (const { start, end } of spans) {
    covered += end - Math.max(start, reached);
    reached = end;
  }
  return covered;
}
