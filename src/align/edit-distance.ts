import { checkLimit, checkOptions } from '../base/arguments.js';
import { isHighSurrogate, toCodePoints } from '../text/code-points.js';
import type { Sequence } from '../text/sequence.js';
import { EditBand } from './edit-band.js';
import { checkPair, type LetterPair, MAX_BIT_PARALLEL_CELLS, trimToLetters } from './pair.js';

export interface EditDistanceOptions {
  /** A greater distance is given as `Infinity`, and no time is spent on finding it. */
  maxDistance?: number;
}

/** The first band allows this many edits beyond the difference in length. */
const FIRST_SLACK = 128;

/** For each UTF-16 unit, where the shorter string has it. All 0 between calls. */
let unitMasks: Int32Array | undefined;

function hasHighSurrogate(text: string): boolean {
  for (let at = 0; at < text.length; at++) if (isHighSurrogate(text.charCodeAt(at))) return true;
  return false;
}

/**
 * The bit vectors of edit-band.ts, for a `short` that fits in 32 bits. Words are compared by the
 * million, and for them allocation would cost more than the table.
 */
function wordDistance(short: string, long: string): number {
  unitMasks ??= new Int32Array(0x10000);
  const masks = unitMasks;
  for (let bit = 0; bit < short.length; bit++) masks[short.charCodeAt(bit)] |= 1 << bit;
  const last = short.length - 1;
  let score = short.length;
  for (let at = 0, rises = -1, falls = 0; at < long.length; at++) {
    const equal = masks[long.charCodeAt(at)] | falls;
    const level = ((((equal & rises) + rises) | 0) ^ rises) | equal;
    const risesAcross = falls | ~(level | rises);
    const fallsAcross = rises & level;
    score += ((risesAcross >>> last) & 1) - ((fallsAcross >>> last) & 1);
    const shifted = (risesAcross << 1) | 1;
    rises = (fallsAcross << 1) | ~(level | shifted);
    falls = shifted & level;
  }
  for (let bit = 0; bit < short.length; bit++) masks[short.charCodeAt(bit)] = 0;
  return score;
}

/** Tries ever wider bands. How far a failed one got suggests the next, within fixed ratios. */
function bandedDistance(pair: LetterPair, maxDistance: number): number {
  const { rows, columns } = pair;
  const difference = columns.length - rows.length;
  if (rows.length === 0 || difference > maxDistance) return difference;
  const wanted = Math.min(maxDistance, columns.length);
  const allowed = Math.floor(MAX_BIT_PARALLEL_CELLS / rows.length);
  const band = new EditBand(pair);
  for (let slack = FIRST_SLACK; difference <= allowed; ) {
    const bound = Math.min(difference + slack, wanted, allowed);
    const distance = band.distanceWithin(bound);
    if (distance !== undefined || bound === wanted) return distance ?? Number.POSITIVE_INFINITY;
    if (bound === allowed) break;
    const growth = Math.min(Math.max((1.1 * rows.length) / band.row, 1.5), 8);
    slack = Math.max(Math.ceil(slack * growth), difference >> 1);
  }
  throw new RangeError(
    `a and b are over ${allowed} edits apart, the limit for ${rows.length} characters; set maxDistance to at most that`,
  );
}

function distanceOf(a: Sequence, b: Sequence, maxDistance: number): number {
  if (a.length > b.length) return distanceOf(b, a, maxDistance);
  if (typeof a === 'string' && typeof b === 'string' && a.length > 0 && a.length <= 32) {
    if (!hasHighSurrogate(a) && !hasHighSurrogate(b)) return wordDistance(a, b);
  }
  const [first, second] = [toCodePoints(a).symbols, toCodePoints(b).symbols];
  const pair =
    first.length <= second.length ? trimToLetters(first, second) : trimToLetters(second, first);
  return bandedDistance(pair, maxDistance);
}

/**
 * The Levenshtein distance: the fewest insertions, deletions and substitutions of one character
 * that turn `a` into `b`. O(n + m ⌈d / 32⌉) time for lengths m ≤ n and a distance d, or
 * `maxDistance` if that is less; O(n) space.
 *
 * @example
 * editDistance('kitten', 'sitting'); // => 3
 * editDistance('kitten', 'sitting', { maxDistance: 2 }); // => Infinity
 */
export function editDistance(a: Sequence, b: Sequence, options?: EditDistanceOptions): number {
  checkPair(a, b);
  const given =
    options === undefined ? undefined : checkOptions(options, ['maxDistance']).maxDistance;
  const maxDistance = checkLimit(given, 'maxDistance');
  const distance = distanceOf(a, b, maxDistance);
  return distance > maxDistance ? Number.POSITIVE_INFINITY : distance;
}
