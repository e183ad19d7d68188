// The least rotation by a duel of two starts, after Shiloach (1981). Two rotations are compared
// until they differ. That rules out the loser and every start in the part of it that was read, so
// each comparison is paid for by a start that is never tried.
import { offsetOf, toCodePoints } from '../../text/code-points.js';
import { checkSequence, type Sequence } from '../../text/sequence.js';

/**
 * Where the least rotation starts; of equal ones, the first. O(n) time.
 *
 * @example
 * minimalRotation('cabbage'); // => 1
 */
export function minimalRotation(sequence: Sequence): number {
  const codePoints = toCodePoints(checkSequence('sequence', sequence));
  const { symbols } = codePoints;
  const { length } = symbols;
  // Of the starts up to `rival`, only `best` can still win.
  let best = 0;
  for (let rival = 1, matched = 0; rival < length && matched < length; ) {
    const difference = symbols[(best + matched) % length] - symbols[(rival + matched) % length];
    if (difference === 0) {
      matched++;
      continue;
    }
    // Each start inside the loser's matched part loses to its counterpart in the winner's.
    if (difference < 0) {
      rival += matched + 1;
    } else {
      best = Math.max(best + matched + 1, rival);
      rival = best + 1;
    }
    matched = 0;
  }
  return offsetOf(codePoints, best);
}
