// A record longer than a shard is stored in pieces. No suffix array sees across the seam between
// two, so the matches that cross one are found by comparing outwards from it.
import type { Corpus, Piece } from '../../search/corpus.js';
import { GAP, type QueryBases } from './bases.js';
import type { MatchTable } from './match-table.js';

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

/** Adds the maximal matches that start in this piece and cross its end. One pass over the queries. */
export function addCrossingMatches(
  corpus: Corpus,
  piece: Piece,
  { bases, longest }: QueryBases,
  minLength: number,
  table: MatchTable,
): void {
  const seam = piece.offset + piece.length;
  // One base more than the piece shows that a match starts in an earlier one.
  const left = corpus.read(piece.document, seam - Math.min(longest, piece.length + 1), seam);
  const right = corpus.read(piece.document, seam, seam + longest);
  if (left.length === 0 || right.length === 0) return;
  const [last, next] = [left[left.length - 1], right[0]];
  for (let at = 1; at < bases.length; at++) {
    if (((bases[at - 1] ^ last) | (bases[at] ^ next)) !== 0) continue;
    let before = 0;
    while (
      bases[at - before - 1] !== GAP &&
      bases[at - before - 1] === left[left.length - before - 1]
    )
      before++;
    if (before === 0 || before > piece.length) continue;
    let after = 0;
    while (bases[at + after] !== GAP && bases[at + after] === right[after]) after++;
    if (after > 0 && before + after >= minLength) {
      table.add(at - before, before + after, piece.document, seam - before);
    }
  }
}
