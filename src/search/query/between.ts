import type { Place, Symbols } from '../../text/sequence.js';
import { isContinuation } from '../../text/utf8.js';
import { type Corpus, type Piece, REMOVED } from '../corpus.js';
import type { Shard } from '../shard/shard.js';
import type { Interval } from '../shard/suffix-index.js';
import { firstRanks, sortedKeys } from './listing.js';

/** The order of the suffix of `text` at `start`, cut to the length of `bound`, against `bound`. */
function compareCut(text: Symbols, start: number, bound: Symbols): number {
  for (let depth = 0; depth < bound.length; depth++) {
    if (start + depth === text.length) return -1;
    if (text[start + depth] !== bound[depth]) return text[start + depth] - bound[depth];
  }
  return 0;
}

/** The ranks in range, less the suffixes that start inside a character. */
function intervalsBetween(shard: Shard, low: Symbols, high: Symbols): Interval[] {
  const { start } = shard.suffixes.find(low);
  const { end } = shard.suffixes.find(high);
  if (shard.kind !== 'text') return [{ start, end }];
  return [
    { start, end: Math.min(end, shard.suffixes.find(Uint8Array.of(0x80)).start) },
    { start: Math.max(start, shard.suffixes.find(Uint8Array.of(0xc0)).start), end },
  ];
}

/** Tests the last `tail` places of a cut piece, whose suffixes the shard knows too little of. */
function placesNearSeam(
  corpus: Corpus,
  cut: Piece,
  tail: number,
  low: Symbols,
  high: Symbols,
): Place[] {
  const from = cut.offset + cut.length - tail;
  const window = corpus.read(cut.document, from, from + tail + Math.max(low.length, high.length));
  const places: Place[] = [];
  for (let start = 0; start < tail; start++) {
    if (corpus.kind === 'text' && isContinuation(window[start])) continue;
    if (compareCut(window, start, low) >= 0 && compareCut(window, start, high) <= 0) {
      places.push({ document: cut.document, start: from + start });
    }
  }
  return places;
}

/** The places whose suffix is at least `low`, and at most `high` when cut to its length. */
export function placesBetween(corpus: Corpus, low: Symbols, high: Symbols, limit: number): Place[] {
  const places: Place[] = [];
  for (const [shardIndex, shard] of corpus.shards.entries()) {
    const cut = corpus.cutPieceOf(shardIndex);
    const tail = cut ? Math.min(cut.length, Math.max(low.length, high.length)) : 0;
    const segment = { shardIndex, start: 0, end: shard.text.length - 1 - tail };
    const intervals = firstRanks(
      corpus,
      segment,
      intervalsBetween(shard, low, high),
      limit - places.length,
    );
    for (const interval of intervals) {
      for (const position of sortedKeys(shard, [interval])) {
        const place = corpus.placeOf(shardIndex, position);
        if (position < segment.end && place.document !== REMOVED) places.push(place);
      }
    }
    for (const place of cut ? placesNearSeam(corpus, cut, tail, low, high) : []) {
      if (places.length < limit) places.push(place);
    }
  }
  return places.sort((a, b) => a.document - b.document || a.start - b.start);
}
