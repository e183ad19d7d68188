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
import { doubleFilter } from './double-filter.js';
import { landauVishkin } from './landau-vishkin.js';
import { wholeText } from './near-ranges.js';
import type { ApproximateMatch } from './selection.js';
import type { StartFinder } from './start-finder.js';
import { MaskedTemplate, type Template, templateOf } from './template.js';
import { checkTolerance, type Tolerance, type ToleranceOptions } from './tolerance.js';
import { wuManber } from './wu-manber.js';

export type { ApproximateMatch };

const ALGORITHMS = ['myers', 'wu-manber', 'landau-vishkin', 'double-filter'] as const;
const OPTIONS = ['maxMismatches', 'maxErrors', 'ignoreCase', 'wildcard', 'algorithm'] as const;

export interface ApproximateOptions extends ToleranceOptions {
  /** For strings only. */
  ignoreCase?: boolean;
  /** Stands for any one character, at no cost. None by default. For `myers` and `wu-manber` only. */
  wildcard?: string | number;
  /**
   * `myers` counts errors only, and `double-filter` mismatches only. By default `myers` also skims
   * the text for `wu-manber`'s mismatches.
   */
  algorithm?: (typeof ALGORITHMS)[number];
}

function checkAlgorithm(options: ApproximateOptions): void {
  const { algorithm, maxMismatches, maxErrors, wildcard } = options;
  if (algorithm !== undefined) checkChoice('algorithm', algorithm, ALGORITHMS);
  if (algorithm === 'myers' && maxMismatches !== undefined) {
    throw new RangeError(
      'algorithm must be double-filter, wu-manber or landau-vishkin for maxMismatches, not "myers"',
    );
  }
  if (algorithm === 'double-filter' && maxErrors !== undefined) {
    throw new RangeError(
      'algorithm must be myers, wu-manber or landau-vishkin for maxErrors, not "double-filter"',
    );
  }
  // Common extensions and hashes compare symbols for equality, which a wildcard does not obey.
  if ((algorithm === 'landau-vishkin' || algorithm === 'double-filter') && wildcard !== undefined) {
    throw new RangeError(`algorithm must be myers or wu-manber for a wildcard, not "${algorithm}"`);
  }
}

function chooseMethod(
  sets: Template,
  template: MaskedTemplate,
  tolerance: Tolerance,
  algorithm: ApproximateOptions['algorithm'],
): Method {
  const everywhere = (findStarts: StartFinder): Method => ({ findStarts, findRanges: wholeText });
  switch (algorithm) {
    case undefined:
      return fastestMethod(template, tolerance);
    case 'myers':
      return myersMethod(template, tolerance.most);
    case 'wu-manber':
      return everywhere(wuManber(template, tolerance));
    case 'landau-vishkin':
      return everywhere(landauVishkin(sets as number[][], template.alphabet, tolerance));
    case 'double-filter':
      return everywhere(doubleFilter(sets as number[][], template.alphabet, tolerance.most));
  }
}

function prepareSearch(
  sets: Template,
  tolerance: Tolerance,
  algorithm: ApproximateOptions['algorithm'],
): ApproximateSearch {
  const template = new MaskedTemplate(sets);
  const method = chooseMethod(sets, template, tolerance, algorithm);
  return new ApproximateSearch(template, tolerance, method);
}

/**
 * Finds a pattern with up to k mismatches or k errors. All algorithms give the same matches: `myers`
 * in O(n⌈m/32⌉), `wu-manber` in O(kn⌈m/32⌉), `landau-vishkin` in O(kn), and `double-filter` in O(n)
 * on average for a small k and O(mn) at worst. A match that has errors costs O(km) more.
 *
 * @example
 * const matcher = new ApproximateMatcher('survey', { maxErrors: 1 });
 * matcher.findAll('to purvey'); // => [{ start: 3, end: 9, errors: 1 }]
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
