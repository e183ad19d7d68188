import { checkChoice, checkFlag, checkOptions } from '../text/arguments.js';
import { toCodePoints } from '../text/code-points.js';
import { checkSequence, type Sequence } from '../text/sequence.js';
import {
  ApproximateScanner,
  ApproximateSearch,
  fastestMethod,
  type Method,
  myersMethod,
} from './approximate/approximate-search.js';
import { landauVishkin } from './approximate/landau-vishkin.js';
import { wholeText } from './approximate/near-ranges.js';
import type { ApproximateMatch } from './approximate/selection.js';
import { MaskedTemplate, templateOf } from './approximate/template.js';
import { checkTolerance, type ToleranceOptions } from './approximate/tolerance.js';
import { wuManber } from './approximate/wu-manber.js';
import { type Scanner, StreamingMatcher, typeOfPattern } from './matcher.js';

export type { ApproximateMatch };

const ALGORITHMS = ['myers', 'wu-manber', 'landau-vishkin'] as const;

export interface ApproximateOptions extends ToleranceOptions {
  /** For strings only. */
  ignoreCase?: boolean;
  /** `myers` counts errors only. By default it also skims the text for `wu-manber`'s mismatches. */
  algorithm?: (typeof ALGORITHMS)[number];
}

/**
 * Finds a pattern with up to k mismatches or k errors. All algorithms give the same matches: `myers`
 * in O(n⌈m/32⌉), `wu-manber` in O(kn⌈m/32⌉) and `landau-vishkin` in O(kn). A match that has errors
 * costs O(km) more.
 */
export class ApproximateMatcher extends StreamingMatcher<ApproximateMatch> {
  readonly #search: ApproximateSearch | undefined;

  constructor(pattern: Sequence, options?: ApproximateOptions) {
    super(typeOfPattern(checkSequence('pattern', pattern)));
    const given = checkOptions(options, ['maxMismatches', 'maxErrors', 'ignoreCase', 'algorithm']);
    const ignoreCase = checkFlag('ignoreCase', given.ignoreCase);
    if (ignoreCase && typeof pattern !== 'string') {
      throw new TypeError('ignoreCase needs a pattern that is a string, not a typed array');
    }
    const { algorithm } = given;
    if (algorithm !== undefined) checkChoice('algorithm', algorithm, ALGORITHMS);
    if (algorithm === 'myers' && given.maxMismatches !== undefined) {
      throw new RangeError(
        'algorithm must be wu-manber or landau-vishkin for maxMismatches, not "myers"',
      );
    }
    const sets = templateOf(toCodePoints(pattern).symbols, ignoreCase) as number[][];
    const tolerance = checkTolerance(given, sets.length);
    if (sets.length === 0) return;
    const template = new MaskedTemplate(sets);
    let method: Method;
    if (algorithm === undefined) method = fastestMethod(template, tolerance);
    else if (algorithm === 'myers') method = myersMethod(template, tolerance.most);
    else {
      const findStarts =
        algorithm === 'wu-manber'
          ? wuManber(template, tolerance)
          : landauVishkin(sets, template.alphabet, tolerance);
      method = { findStarts, findRanges: wholeText };
    }
    this.#search = new ApproximateSearch(template, tolerance, method);
  }

  /** @internal */
  protected createScanner(): Scanner<ApproximateMatch> {
    return this.#search ? new ApproximateScanner(this.#search) : { scan(): void {} };
  }

  /** @internal */
  protected get reach(): number {
    return 2 * (this.#search?.lookahead ?? 0);
  }
}
