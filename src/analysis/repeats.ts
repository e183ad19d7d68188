import { corpusOf, type SubstringIndex } from '../search/substring-index.js';
import { checkChoice, checkInteger, checkLimit, checkOptions } from '../text/arguments.js';
import type { Occurrence, Sequence } from '../text/sequence.js';
import { maximalRepeats, type RepeatsOptions } from './maximal-repeats.js';
import { type Substring, WholeText } from './whole-text.js';

/** A substring and everywhere it occurs, in document order and then by start. */
export interface FoundSubstring<Text extends Sequence = Sequence> {
  text: Text;
  matches: Occurrence[];
}

export interface Repeat<Text extends Sequence = Sequence> extends FoundSubstring<Text> {
  /** The length of `matches`. */
  count: number;
}

/** How many matches and symbols are written out at once, before the rest wait to be read. */
const EAGER_BUDGET = 2 ** 21;

/** The repeats of a run have O(n²) matches and symbols in all, so these make theirs on demand. */
class LazyRepeat implements Repeat {
  declare readonly text: Sequence;
  declare readonly count: number;
  declare readonly matches: Occurrence[];
  readonly #substring: Substring;

  /** Own properties, as in a plain object. Sharing the getters lets all instances share a shape. */
  private constructor(substring: Substring, getters: PropertyDescriptorMap) {
    this.#substring = substring;
    Object.defineProperty(this, 'text', getters.text);
    this.count = substring.end - substring.start;
    Object.defineProperty(this, 'matches', getters.matches);
  }

  static maker(whole: WholeText): (substring: Substring) => Repeat {
    let recent: { owner: LazyRepeat; matches: Occurrence[] } | undefined;
    const getters = {
      text: {
        enumerable: true,
        get(this: LazyRepeat): Sequence {
          return whole.textOf(this.#substring);
        },
      },
      matches: {
        enumerable: true,
        get(this: LazyRepeat): Occurrence[] {
          if (recent?.owner !== this) {
            recent = { owner: this, matches: whole.matchesOf(this.#substring) };
          }
          return recent.matches;
        },
      },
    };
    return (substring: Substring): Repeat => new LazyRepeat(substring, getters);
  }
}

/**
 * The longest substring that occurs twice, perhaps overlapping itself; of several, the first in
 * sorted order. O(n) time.
 */
export function longestRepeat<Text extends Sequence>(
  index: SubstringIndex<Text>,
): FoundSubstring<Text> | undefined {
  const whole = new WholeText(corpusOf(index));
  let best: Substring | undefined;
  let bestLength = 0;
  whole.forEachInterval((start, end, size) => {
    if (size <= bestLength || whole.lengthOf(start, size) <= bestLength) return;
    best = { start, end, size };
    bestLength = whole.lengthOf(start, size);
  });
  return best && { text: whole.textOf(best) as Text, matches: whole.matchesOf(best) };
}

/**
 * The maximal repeats: substrings that occur more often than any longer one that holds them.
 * O(n) time, plus sorting the result. Far down a long result, `text` and `matches` are getters.
 */
export function repeats<Text extends Sequence>(
  index: SubstringIndex<Text>,
  options?: RepeatsOptions,
): Repeat<Text>[] {
  const known = ['minLength', 'minCount', 'order', 'limit'] as const;
  const {
    minLength = 1,
    minCount = 2,
    order = 'longest',
    limit = Infinity,
  } = checkOptions(options, known);
  checkInteger('minLength', minLength, 1);
  checkInteger('minCount', minCount, 2);
  checkChoice('order', order, ['longest', 'frequent']);
  checkLimit(limit);
  const whole = new WholeText(corpusOf(index));
  const defer = LazyRepeat.maker(whole);
  let budget = EAGER_BUDGET;
  return maximalRepeats(whole, { minLength, minCount, order, limit }).map((substring) => {
    const count = substring.end - substring.start;
    budget -= count + substring.size / 8;
    if (budget < 0) return defer(substring);
    return { text: whole.textOf(substring), count, matches: whole.matchesOf(substring) };
  }) as Repeat<Text>[];
}
