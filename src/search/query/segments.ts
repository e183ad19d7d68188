// Cuts a corpus into segments that can be searched apart, in any order or all at once.
//
// A match belongs to the segment in which it starts. Some matches have rivals, which may displace
// them, so a document is cut only where no such match could cross. The text around a seam, whose
// matches no suffix array holds, is a segment of its own.
import { LINE_FEED } from '../../text/line-ends.js';
import { boundaryAfter, MAX_CHARACTER_BYTES } from '../../text/utf8.js';
import { type Corpus, type Piece, type Range, REMOVED } from '../corpus.js';
import type { Stretch } from './scan.js';

/** The positions `[start, end)` of a shard. Every match that starts there ends in the shard. */
export interface ShardSegment {
  shardIndex: number;
  start: number;
  end: number;
}

/** It is plain JSON. */
export type Segment = ShardSegment | Range;

/** What cutting needs to know of a query. */
export interface CutRules {
  /** The longest match that has no rivals. */
  readonly longest: number;
  /** Whether a match with rivals could cross this offset. It may say true wrongly. */
  mayCross(document: number, offset: number): boolean;
}

const FIRST_STEP = 16;
const LONGEST_LINE = 256;

/** A safe cut from `offset` towards `bound`, which is safe itself. It looks in growing steps. */
function findCut(
  corpus: Corpus,
  rules: CutRules,
  document: number,
  offset: number,
  bound: number,
): number {
  const direction = Math.sign(bound - offset);
  for (let step = 0; step < Math.abs(bound - offset); step = 2 * step + FIRST_STEP) {
    const near = offset + direction * step;
    const ahead = corpus.read(document, near, near + LONGEST_LINE);
    const skipped = corpus.kind === 'text' ? boundaryAfter(ahead, 0) : 0;
    for (const cut of [near + skipped, near + ahead.indexOf(LINE_FEED, skipped) + 1]) {
      const isBetween = (cut - offset) * direction >= 0 && (bound - cut) * direction > 0;
      const isWhole = cut >= near + skipped;
      if (isBetween && isWhole && !rules.mayCross(document, cut)) return cut;
    }
  }
  return bound;
}

/** `floor` is a safe cut in the same document, before which all is taken. */
function aroundSeam(corpus: Corpus, rules: CutRules, cut: Piece, floor: number): Range {
  const { document } = cut;
  const seam = cut.offset + cut.length;
  if (floor >= seam) return { document, start: floor, end: floor };
  return {
    document,
    start: findCut(corpus, rules, document, Math.max(seam - rules.longest, floor), floor),
    end: findCut(corpus, rules, document, seam, corpus.documentLength(document)),
  };
}

/** All of a corpus, in order: one segment in each shard, and one around each seam. */
export function* segmentsOf(corpus: Corpus, rules: CutRules): Generator<Segment> {
  /** Of the document that goes on from the shard before. */
  let taken = 0;
  for (const [shardIndex, shard] of corpus.shards.entries()) {
    const first = taken > 0 ? corpus.piece(shardIndex, 0) : undefined;
    const start = first ? Math.min(taken - first.offset, first.length) : 0;
    const cut = corpus.cutPieceOf(shardIndex);
    const zone = cut && aroundSeam(corpus, rules, cut, cut.position === 0 ? taken : 0);
    const end = zone
      ? cut.position + Math.min(zone.start - cut.offset, cut.length)
      : shard.text.length;
    if (start < end) yield { shardIndex, start, end };
    if (zone && zone.start < zone.end) yield zone;
    taken = zone?.end ?? 0;
  }
}

/** A segment in parts of about `size` symbols. With `rules` a long document may be cut too. */
export function* splitSegment(
  corpus: Corpus,
  segment: Segment,
  size: number,
  rules: CutRules | undefined,
): Generator<Segment> {
  if (!('shardIndex' in segment)) return yield segment;
  const { shardIndex } = segment;
  for (let start = segment.start, end = start; start < segment.end; start = end) {
    end = segment.end;
    if (start + 1.5 * size < end) {
      const { document, offset, position, length } = corpus.pieceAtPosition(
        shardIndex,
        start + size,
      );
      end = Math.min(position + length + 1, end);
      if (rules && document !== REMOVED && end > start + 1.5 * size) {
        const shift = offset - position;
        end = findCut(corpus, rules, document, start + size + shift, end + shift) - shift;
      }
    }
    yield { shardIndex, start, end };
  }
}

/** What to read for the matches that start in a range, if they end within `overhang` of it. */
export function stretchOf({ document, start, end }: Range, overhang: number): Stretch {
  // A character to spare at each end lets assertions see their true context.
  const first = Math.max(start - MAX_CHARACTER_BYTES, 0);
  const past = end + overhang + MAX_CHARACTER_BYTES;
  return { document, start: first, end: past, keepFrom: start, keepTo: end };
}

/** The part of a piece that lies in a segment. It is empty if the piece is removed. */
export function rangeIn({ start, end }: ShardSegment, piece: Piece): Range {
  return {
    document: piece.document,
    start: piece.offset + Math.max(start - piece.position, 0),
    end:
      piece.document === REMOVED ? 0 : piece.offset + Math.min(end - piece.position, piece.length),
  };
}

/** The numbers of the first piece that a segment touches, and of the one after its last. */
export function piecesOf(
  corpus: Corpus,
  { shardIndex, start, end }: ShardSegment,
): [number, number] {
  const shard = corpus.shards[shardIndex];
  return [shard.pieceAt(start), shard.pieceAt(end - 1) + 1];
}

export function* stretchesOf(
  corpus: Corpus,
  segment: Segment,
  overhang: number,
): Generator<Stretch> {
  if (!('shardIndex' in segment)) return yield stretchOf(segment, overhang);
  const [first, past] = piecesOf(corpus, segment);
  for (let index = first; index < past; index++) {
    const range = rangeIn(segment, corpus.piece(segment.shardIndex, index));
    if (range.start < range.end) yield stretchOf(range, overhang);
  }
}
