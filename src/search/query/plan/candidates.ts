// From the places of a plan's factors to the stretches of text that have to be scanned.

import { countBelow } from '../../../arrays/bisect.js';
import { MAX_CHARACTER_BYTES } from '../../../text/utf8.js';
import type { Corpus, Piece } from '../../corpus.js';
import { sortedKeys } from '../listing.js';
import { mergeRanges } from '../merge.js';
import type { Stretch } from '../scan.js';
import { rangeIn, type ShardSegment, stretchOf } from '../segments.js';
import type { Located, Plan } from './planner.js';
import { ReachWalker } from './reach.js';

/** Scanning a gap this short costs less than starting afresh after it. */
const SHORT_GAP = 128;

/** Each has a character to spare at both ends, so that assertions see their true context. */
function* stretchesAround(
  corpus: Corpus,
  segment: ShardSegment,
  overhang: number,
  { before, after, spellings }: Located,
): Generator<Stretch> {
  const { shardIndex } = segment;
  const walker = new ReachWalker(corpus);
  const keys = sortedKeys(corpus.shards[shardIndex], spellings);
  const past = countBelow(keys, keys.length, (segment.end + overhang) * spellings.length);
  let piece: Piece | undefined;
  let whole: Stretch | undefined;
  for (let at = countBelow(keys, keys.length, segment.start * spellings.length); at < past; at++) {
    const position = Math.floor(keys[at] / spellings.length);
    if (!piece || !whole || position > piece.position + piece.length) {
      piece = corpus.pieceAtPosition(shardIndex, position);
      whole = stretchOf(rangeIn(segment, piece), overhang);
    }
    const { document, keepFrom, keepTo } = whole;
    if (keepFrom >= keepTo) continue;
    const offset = piece.offset + position - piece.position;
    const start = walker.follow(before, document, offset, -1) - MAX_CHARACTER_BYTES;
    const end = walker.follow(after, document, offset, 1) + MAX_CHARACTER_BYTES;
    yield {
      document,
      start: Math.max(start, whole.start),
      end: Math.min(end, whole.end),
      keepFrom,
      keepTo,
    };
  }
}

/** Ascending stretches that are apart, and between them hold every match with all its rivals. */
export function* candidateStretches(
  corpus: Corpus,
  segment: ShardSegment,
  overhang: number,
  { factors }: Plan,
): Generator<Stretch> {
  const sources = factors.map((factor) => stretchesAround(corpus, segment, overhang, factor));
  let open: Stretch | undefined;
  for (const stretch of sources.length === 1 ? sources[0] : mergeRanges(sources)) {
    if (open?.document === stretch.document && stretch.start <= open.end + SHORT_GAP) {
      open.end = Math.max(open.end, stretch.end);
      continue;
    }
    if (open) yield open;
    open = stretch;
  }
  if (open) yield open;
}
