import { checkFlag, checkOptions } from '../../../base/arguments.js';
import type { ToleranceOptions } from '../../../match/approximate/tolerance.js';
import { type Kind, widthOfKind } from '../../../text/kind.js';

/**
 * All of these combine, except mismatches with errors. A RegExp takes `ignoreCase`, `wholeWord` and
 * `limit`.
 */
export interface QueryOptions extends ToleranceOptions {
  /** Unicode simple case folding, as in a RegExp with the `iu` flags. */
  ignoreCase?: boolean;
  /**
   * No Unicode letter, mark, digit or `_` may stand on either side of a match. Among bytes, only
   * ASCII ones count.
   *
   * @example
   * TextIndex.from('cat, concat, cats').count('cat', { wholeWord: true }); // => 1
   */
  wholeWord?: boolean;
  /** The character, or the number among bytes and tokens, that stands for any one symbol. */
  wildcard?: string | number;
  /** Finds the reverse complement of a pattern of bases too. */
  bothStrands?: boolean;
  /** Reads the pattern as IUPAC codes, in which R is A or G, and N is any base. */
  iupac?: boolean;
  /** Stop at this many results. */
  limit?: number;
}

const FLAGS = ['ignoreCase', 'wholeWord', 'bothStrands', 'iupac'] as const;
const VALUES = ['wildcard', 'maxMismatches', 'maxErrors'] as const;

/** The options that are set, other than `limit`. Their values are checked where they are used. */
export function activeOptions(kind: Kind, options: QueryOptions | undefined): string[] {
  if (options === undefined) return [];
  checkOptions(options, [...FLAGS, ...VALUES, 'limit']);
  for (const flag of FLAGS) {
    if (checkFlag(flag, options[flag]) && widthOfKind(kind) > 1) {
      throw new TypeError(`${flag} needs text or bytes, not ${kind} tokens`);
    }
  }
  return [
    ...FLAGS.filter((name) => options[name]),
    ...VALUES.filter((name) => options[name] !== undefined),
  ];
}
