// From the places of a plan's factors to the ranges of text that have to be scanned.
import type { Corpus, Piece } from '../corpus.js';
import { MAX_CHARACTER_BYTES } from './blocks.js';
import { countOf, type Spelling } from './lookup.js';
import { mergeRanges, type Range } from './merge.js';
import type { Located, Plan } from './planner.js';
import { ReachWalker } from './reach.js';

/** Scanning a gap this short costs less than starting afresh after it. */
const SHORT_GAP = 32;

/** The piece at the end of a shard, if its document goes on in the next. */
export function cutsByShard(corpus: Corpus): Map<number, Piece> {
  return new Map(corpus.cutPieces.map((cut) => [cut.shardIndex, cut]));
}

/** The first offset at which `characters` characters could start in a piece and pass its seam. */
export function firstCrossingStart(cut: Piece, characters: number): number {
  const longest = characters * (cut.shard.kind === 'text' ? MAX_CHARACTER_BYTES : 1);
  return cut.offset + Math.max(cut.length - longest, 0);
}

function positionsOf(corpus: Corpus, shardIndex: number, spellings: Spelling[]): Uint32Array {
  const positions = new Uint32Array(countOf(spellings));
  let count = 0;
  for (const { start, end } of spellings) {
    positions.set(corpus.shards[shardIndex].suffixes.slice(start, end), count);
    count += end - start;
  }
  return positions.sort();
}

/** Each range has a character to spare at both ends, so that assertions see their true context. */
function* rangesAround(corpus: Corpus, factor: Located, walker: ReachWalker): Generator<Range> {
  const around = (document: number, first: number, last: number): Range => ({
    document,
    start: Math.max(walker.follow(factor.before, document, first, -1) - MAX_CHARACTER_BYTES, 0),
    end: walker.follow(factor.after, document, last, 1) + MAX_CHARACTER_BYTES,
  });
  const cuts = cutsByShard(corpus);
  for (const [shardIndex, spellings] of factor.spellings.entries()) {
    // No suffix array holds a factor that crosses a seam, so every place near one is a candidate.
    const cut = cuts.get(shardIndex);
    const nearSeam = cut ? firstCrossingStart(cut, factor.sets.length) : Infinity;
    for (const position of positionsOf(corpus, shardIndex, spellings)) {
      const { document, start } = corpus.placeOf(shardIndex, position);
      if (document === cut?.document && start >= nearSeam) break;
      yield around(document, start, start);
    }
    if (cut) yield around(cut.document, nearSeam, cut.offset + cut.length);
  }
}

/** Ascending ranges that are apart, and between them hold every match with all its rivals. */
export function* candidateRanges(corpus: Corpus, plan: Plan): Generator<Range> {
  const walker = new ReachWalker(corpus);
  let open: Range | undefined;
  for (const range of mergeRanges(plan.factors.map((f) => rangesAround(corpus, f, walker)))) {
    if (open?.document === range.document && range.start <= open.end + SHORT_GAP) {
      open.end = Math.max(open.end, range.end);
      continue;
    }
    if (open) yield open;
    open = range;
  }
  if (open) yield open;
}

export function* wholeDocuments(corpus: Corpus): Generator<Range> {
  for (let document = 0; document < corpus.documentCount; document++) {
    yield { document, start: 0, end: corpus.documentLength(document) };
  }
}
