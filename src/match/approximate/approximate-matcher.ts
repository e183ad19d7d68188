import { checkChoice, checkOptions } from '../../base/arguments.js';
import { toCodePoints } from '../../text/code-points.js';
import { checkSequence, type Sequence } from '../../text/sequence.js';
import { idleScanner, StreamingMatcher, typeOfPattern } from '../matcher.js';
import { checkIgnoreCase, checkWildcard } from '../pattern-list.js';
import {
  ApproximateScanner,
  ApproximateSearch,
  fastestMethod,
  type Method,
  myersMethod,
} from './approximate-search.js';
import { landauVishkin } from './landau-vishkin.js';
import { wholeText } from './near-ranges.js';
import type { ApproximateMatch } from './selection.js';
import { MaskedTemplate, type Template, templateOf } from './template.js';
import { checkTolerance, type Tolerance, type ToleranceOptions } from './tolerance.js';
import { wuManber } from './wu-manber.js';

export type { ApproximateMatch };

const ALGORITHMS = ['myers', 'wu-manber', 'landau-vishkin'] as const;
const OPTIONS = ['maxMismatches', 'maxErrors', 'ignoreCase', 'wildcard', 'algorithm'] as const;

export interface ApproximateOptions extends ToleranceOptions {
  /** For strings only. */
  ignoreCase?: boolean;
  /** Stands for any one character, at no cost. There is none by default. Not for `landau-vishkin`. */
  wildcard?: string | number;
  /** `myers` counts errors only. By default it also skims the text for `wu-manber`'s mismatches. */
  algorithm?: (typeof ALGORITHMS)[number];
}

function checkAlgorithm({ algorithm, maxMismatches, wildcard }: ApproximateOptions): void {
  if (algorithm !== undefined) checkChoice('algorithm', algorithm, ALGORITHMS);
  if (algorithm === 'myers' && maxMismatches !== undefined) {
    throw new RangeError(
      'algorithm must be wu-manber or landau-vishkin for maxMismatches, not "myers"',
    );
  }
  // Common extensions compare symbols for equality, which a wildcard does not obey.
  if (algorithm === 'landau-vishkin' && wildcard !== undefined) {
    throw new RangeError(
      'algorithm must be myers or wu-manber for a wildcard, not "landau-vishkin"',
    );
  }
}

function prepareSearch(
  sets: Template,
  tolerance: Tolerance,
  algorithm: ApproximateOptions['algorithm'],
): ApproximateSearch {
  const template = new MaskedTemplate(sets);
  let method: Method;
  if (algorithm === undefined) method = fastestMethod(template, tolerance);
  else if (algorithm === 'myers') method = myersMethod(template, tolerance.most);
  else {
    const findStarts =
      algorithm === 'wu-manber'
        ? wuManber(template, tolerance)
        : landauVishkin(sets as number[][], template.alphabet, tolerance);
    method = { findStarts, findRanges: wholeText };
  }
  return new ApproximateSearch(template, tolerance, method);
}

/**
 * Finds a pattern with up to k mismatches or k errors. All algorithms give the same matches: `myers`
 * in O(n⌈m/32⌉), `wu-manber` in O(kn⌈m/32⌉) and `landau-vishkin` in O(kn). A match that has errors
 * costs O(km) more.
 */
export class ApproximateMatcher extends StreamingMatcher<ApproximateMatch> {
  constructor(pattern: Sequence, options?: ApproximateOptions) {
    const type = typeOfPattern(checkSequence('pattern', pattern));
    const given = checkOptions(options, OPTIONS);
    checkAlgorithm(given);
    const sets = templateOf(
      toCodePoints(pattern).symbols,
      checkIgnoreCase(given.ignoreCase, type),
      checkWildcard(given.wildcard, pattern),
    );
    const tolerance = checkTolerance(given, sets.length);
    const search = sets.length > 0 ? prepareSearch(sets, tolerance, given.algorithm) : undefined;
    super({
      type,
      reach: 2 * (search?.lookahead ?? 0),
      createScanner: search ? () => new ApproximateScanner(search) : idleScanner,
    });
  }
}
