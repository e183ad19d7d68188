import { checkInteger } from '../../base/arguments.js';

/** At most one of the two may be given. */
export interface ToleranceOptions {
  /** Finds every place within this Hamming distance. */
  maxMismatches?: number;
  /** Finds the best substrings within this edit distance, which is below the pattern's length. */
  maxErrors?: number;
}

/** How far a match may be from the pattern. */
export interface Tolerance {
  /** Edit distance if true, and Hamming distance if not. */
  indels: boolean;
  most: number;
}

/** The most by which a match may be longer or shorter than the pattern. */
export function slackOf({ indels, most }: Tolerance): number {
  return indels ? most : 0;
}

/** A match can be displaced by an overlapping one with fewer errors, and that one in its turn. */
export function lookaheadOf(length: number, slack: number): number {
  return (slack + 1) * (length + slack);
}

/** For a pattern of `length` symbols. With neither option, the tolerance is none. */
export function checkTolerance(options: ToleranceOptions, length: number): Tolerance {
  const { maxMismatches, maxErrors } = options;
  if (maxErrors === undefined) {
    const most = maxMismatches === undefined ? 0 : checkInteger('maxMismatches', maxMismatches, 0);
    return { indels: false, most: Math.min(most, length) };
  }
  if (maxMismatches !== undefined) {
    throw new TypeError('maxMismatches and maxErrors do not combine; give one of them');
  }
  if (checkInteger('maxErrors', maxErrors, 0) >= length && length > 0) {
    throw new RangeError(
      `maxErrors must be below the pattern's length of ${length}, not ${maxErrors}`,
    );
  }
  return { indels: true, most: Math.min(maxErrors, length) };
}
