import type { Corpus } from '../../search/corpus.js';
import { countExact } from '../../search/query/exact.js';
import { type Column, ResidentColumn } from '../../search/shard/storage.js';
import type { Span } from '../../text/sequence.js';
import { remainingSuffixes } from '../remaining-suffixes.js';
import type { OverlapSpan, QueryText } from './query-text.js';
import { seamSpans } from './seam-spans.js';
import { ShardSpans } from './shard-spans.js';

/**
 * Drops the spans that lie inside others, and adds up equal ones. A span that is maximal in the
 * corpus is maximal wherever it occurs, so none of its occurrences is lost.
 */
function keepMaximal(earlier: OverlapSpan[], later: OverlapSpan[]): OverlapSpan[] {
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

/** The spans of each query that start in one shard. Some may lie inside spans of other shards. */
function spansInShard(
  corpus: Corpus,
  shardIndex: number,
  queries: readonly QueryText[],
  minLength: number,
): OverlapSpan[][] {
  const total = queries.reduce((sum, { symbols }) => sum + symbols.length, 0);
  const longest = queries.reduce((most, { symbols }) => Math.max(most, symbols.length), 0);
  const searchOf = (suffixes: Column): ShardSpans =>
    new ShardSpans(corpus, shardIndex, suffixes, minLength, total);
  const inShard = searchOf(corpus.shards[shardIndex].suffixes.array());
  const removed = corpus.removedIn(shardIndex).count > 0 ? corpus.removed : undefined;
  let inRemaining: ShardSpans | undefined;
  const find = (query: QueryText): OverlapSpan[] => {
    const spans = inShard.find(query);
    // Spans that no removed document holds are right as they are, which saves a pass over the shard.
    if (
      !removed ||
      spans.every(({ start, end }) => countExact(removed, query.symbols.subarray(start, end)) === 0)
    )
      return spans;
    inRemaining ??= searchOf(new ResidentColumn(remainingSuffixes(corpus, shardIndex)));
    return inRemaining.find(query);
  };
  const cut = corpus.cutPieceOf(shardIndex);
  const atSeam = cut && seamSpans(corpus, cut, minLength, longest);
  return queries.map((query) =>
    query.symbols.length < minLength ? [] : keepMaximal(find(query), atSeam?.(query) ?? []),
  );
}

/** Adds the spans of the next shard to those found so far. */
export function addSpans(found: OverlapSpan[][], next: OverlapSpan[][]): void {
  for (const [number, spans] of next.entries())
    found[number] = keepMaximal(found[number] ?? [], spans);
}

/** The maximal spans of each query, in stored symbols. It visits each shard, or each of `[first, end)`, once. */
export function findSpans(
  corpus: Corpus,
  queries: readonly QueryText[],
  minLength: number,
  onShard?: (shardsDone: number) => void,
  [first, end]: [number, number] = [0, corpus.shards.length],
): OverlapSpan[][] {
  const found: OverlapSpan[][] = queries.map(() => []);
  for (let shardIndex = first; shardIndex < end; shardIndex++) {
    addSpans(found, spansInShard(corpus, shardIndex, queries, minLength));
    onShard?.(shardIndex + 1);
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
