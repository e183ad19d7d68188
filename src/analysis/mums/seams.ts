// A record longer than a shard is stored in pieces. No suffix array sees across the seam between
// two, so the matches that cross one are found by comparing outwards from it.
import type { Corpus, Piece } from '../../search/corpus.js';
import { reversed } from '../../text/sequence.js';
import { prefixMatcher } from '../prefix-matcher.js';
import { GAP, type QueryBases } from './bases.js';
import type { MatchTable } from './match-table.js';
import { COMPARISONS_PER_BASE } from './shard-search.js';

/** Whether a match inside a piece is only a part of one that goes on in the piece before or after. */
export function isCutShort(
  corpus: Corpus,
  piece: Piece,
  bases: Uint8Array,
  match: { start: number; offset: number; length: number },
): boolean {
  const { start, offset, length } = match;
  const goesOn = (base: number, at: number): boolean =>
    base !== GAP && base === corpus.read(piece.document, at, at + 1)[0];
  if (offset === piece.offset && offset > 0 && goesOn(bases[start - 1], offset - 1)) return true;
  const end = offset + length;
  return end === piece.offset + piece.length && goesOn(bases[start + length], end);
}

/** False past either end of an array, too. */
function isSameBase(query: number, reference: number): boolean {
  return query > GAP && query === reference;
}

/**
 * Adds the maximal matches that start in this piece and cross its end, in time linear in the
 * queries. In a long tandem repeat the comparisons overlap, so after `budget` of them tables answer.
 */
export function addCrossingMatches(
  corpus: Corpus,
  piece: Piece,
  { bases, longest }: QueryBases,
  minLength: number,
  table: MatchTable,
  budget: number = COMPARISONS_PER_BASE * bases.length,
): void {
  const seam = piece.offset + piece.length;
  // One base more than the piece shows that a match starts in an earlier one.
  const left = corpus.read(piece.document, seam - Math.min(longest, piece.length + 1), seam);
  const right = corpus.read(piece.document, seam, seam + longest);
  if (left.length === 0 || right.length === 0) return;
  const [last, next] = [left[left.length - 1], right[0]];
  let compared = 0;
  let backwards: Int32Array | undefined;
  let forwards: Int32Array | undefined;
  for (let at = 1; at < bases.length; at++) {
    if (((bases[at - 1] ^ last) | (bases[at] ^ next)) !== 0) continue;
    if (compared > budget) {
      backwards ??= prefixMatcher(reversed(left))(reversed(bases));
      forwards ??= prefixMatcher(right)(bases);
    }
    let before = backwards?.[bases.length - at] ?? 0;
    while (isSameBase(bases[at - before - 1], left[left.length - before - 1])) before++;
    let after = forwards?.[at] ?? 0;
    while (isSameBase(bases[at + after], right[after])) after++;
    compared += before + after;
    if (before > 0 && before <= piece.length && after > 0 && before + after >= minLength) {
      table.add(at - before, before + after, piece.document, seam - before);
    }
  }
}
