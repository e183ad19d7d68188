// From the places of a plan's factors to the ranges of text that have to be scanned.
import type { Corpus, Piece } from '../../corpus.js';
import { countOf, type Spelling } from '../../shard/suffix-index.js';
import { MAX_CHARACTER_BYTES } from '../blocks.js';
import { mergeRanges, type Range } from '../merge.js';
import type { Located, Plan } from './planner.js';
import { type Reach, ReachWalker } from './reach.js';

/** Scanning a gap this short costs less than starting afresh after it. */
const SHORT_GAP = 32;
/** A run this short is followed a byte at a time, which copies nothing. */
const SHORT_RUN = 32;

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
    positions.set(corpus.shards[shardIndex].suffixes.positions(start, end), count);
    count += end - start;
  }
  return positions.sort();
}

/** As `ReachWalker.follow`, if the reach stays inside the piece and its runs are short. */
function followNearby(
  piece: Piece,
  reach: Reach,
  from: number,
  direction: 1 | -1,
): number | undefined {
  const { text } = piece.shard;
  const behind = direction < 0 ? 1 : 0;
  let at = piece.position + from - piece.offset;
  for (let stretch: Reach | undefined = reach; stretch; stretch = stretch.next) {
    at += direction * stretch.fixed;
    for (let length = 0; stretch.run; length++, at += direction) {
      const inside = at - behind - piece.position;
      if (length === SHORT_RUN || inside < 0 || inside >= piece.length) return undefined;
      if (stretch.run[text.at(at - behind)] !== 1) break;
    }
  }
  return piece.offset + at - piece.position;
}

/** Each range has a character to spare at both ends, so that assertions see their true context. */
function* rangesAround(corpus: Corpus, factor: Located, walker: ReachWalker): Generator<Range> {
  const follow = (piece: Piece, reach: Reach, from: number, direction: 1 | -1): number =>
    followNearby(piece, reach, from, direction) ??
    walker.follow(reach, piece.document, from, direction);
  const around = (piece: Piece, first: number, last: number): Range => ({
    document: piece.document,
    start: Math.max(follow(piece, factor.before, first, -1) - MAX_CHARACTER_BYTES, 0),
    end: follow(piece, factor.after, last, 1) + MAX_CHARACTER_BYTES,
  });
  const cuts = cutsByShard(corpus);
  for (const [shardIndex, spellings] of factor.spellings.entries()) {
    // No suffix array holds a factor that crosses a seam, so every place near one is a candidate.
    const cut = cuts.get(shardIndex);
    const nearSeam = cut ? firstCrossingStart(cut, factor.sets.length) : Infinity;
    for (const position of positionsOf(corpus, shardIndex, spellings)) {
      const piece = corpus.pieceAtPosition(shardIndex, position);
      const start = piece.offset + position - piece.position;
      if (piece.document === cut?.document && start >= nearSeam) break;
      yield around(piece, start, start);
    }
    if (cut) yield around(cut, nearSeam, cut.offset + cut.length);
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
