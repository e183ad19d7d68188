// The documents that hold a match, found without visiting every match of a frequent pattern.
import { countOf, type Interval } from '../shard/suffix-index.js';
import { scanTime } from './plan/routes.js';
import type { Search } from './search.js';
import { piecesOf, rangeIn, type Segment, type ShardSegment, stretchOf } from './segments.js';

/** With no more matches than this for each piece, listing them all wastes little. */
const MATCHES_PER_PIECE = 4;
/** To start and end the scan of one document, in nanoseconds. */
const OPENING_COST = 700;
/** To find the piece of one match. */
const MARKING_COST = 250;

/**
 * Marks the pieces of more and more of the matches, until scanning the other pieces would cost less
 * than going on. `isComplete` says that it has been through all the matches.
 */
function markPieces(
  search: Search,
  segment: ShardSegment,
  intervals: Interval[],
): { marks: Uint8Array; isComplete: boolean } {
  const shard = search.corpus.shards[segment.shardIndex];
  const { suffixes } = shard;
  const marks = new Uint8Array(shard.pieceCount);
  const perSymbol = scanTime(shard, search.scanner.cost, search.options) / suffixes.length;
  const perPiece = OPENING_COST + suffixes.costs.fetch;
  const [first, past] = piecesOf(search.corpus, segment);
  let scanCost = (segment.end - segment.start) * perSymbol + (past - first) * perPiece;
  let left = countOf(intervals);
  let size = past - first;
  for (const { start, end } of intervals) {
    for (let rank = start; rank < end; size *= 2) {
      if (scanCost < left * (suffixes.costs.position + MARKING_COST)) {
        return { marks, isComplete: false };
      }
      const count = Math.min(size, end - rank);
      for (const position of suffixes.positions(rank, rank + count)) {
        if (position < segment.start || position >= segment.end) continue;
        const piece = shard.pieceAt(position);
        if (marks[piece] === 1) continue;
        marks[piece] = 1;
        scanCost -= (shard.pieceEnd(piece) - shard.pieceStart(piece)) * perSymbol + perPiece;
      }
      rank += count;
      left -= count;
    }
  }
  return { marks, isComplete: true };
}

function* holdersOfFrequent(
  search: Search,
  segment: ShardSegment,
  intervals: Interval[],
): Generator<number> {
  const { corpus } = search;
  const { marks, isComplete } = markPieces(search, segment, intervals);
  const [first, past] = piecesOf(corpus, segment);
  for (let index = first; index < past; index++) {
    if (isComplete && marks[index] === 0) continue;
    const range = rangeIn(segment, corpus.piece(segment.shardIndex, index));
    if (range.start >= range.end || search.options.isWanted?.(range.document) === false) continue;
    const isHolder =
      marks[index] === 1 ||
      !search.scan(search.all, [stretchOf(range, search.longest)]).next().done;
    if (isHolder) yield range.document;
  }
}

function* holdersIn(search: Search, segment: Segment): Generator<number> {
  if ('shardIndex' in segment) {
    const { spellings, scanned } = search.routesIn(segment.shardIndex);
    const few = MATCHES_PER_PIECE * search.corpus.shards[segment.shardIndex].pieceCount;
    if (spellings && (scanned.length > 0 || countOf(spellings) > few)) {
      return yield* holdersOfFrequent(search, segment, spellings);
    }
  }
  for (const hits of search.hitsIn(segment)) yield hits.document;
}

/** Ascending. The search must have been made with `onePerDocument`. */
export function* documentsIn(search: Search, segments: Iterable<Segment>): Generator<number> {
  let last = -1;
  for (const segment of segments) {
    for (const document of holdersIn(search, segment)) {
      if (document !== last) yield document;
      last = document;
    }
  }
}
