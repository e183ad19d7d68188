// Substrings as results. A list of them can hold far more matches and symbols than the text has,
// O(n²) for the repeats of a run, so those far down a list make theirs on demand.
import type { Occurrence, Sequence } from '../text/sequence.js';
import type { Substring, WholeText } from './whole-text.js';

/** A substring and everywhere it occurs, in document order and then by start. */
export interface FoundSubstring<Text extends Sequence = Sequence> {
  text: Text;
  matches: Occurrence[];
}

/** How many matches and symbols are written out at once, before the rest wait to be read. */
const EAGER_BUDGET = 2 ** 21;

/** A private field could not be read through a proxy, such as Vue's. */
const SUBSTRING: unique symbol = Symbol('substring');

class LazySubstring implements FoundSubstring {
  declare readonly text: Sequence;
  declare readonly matches: Occurrence[];
  declare readonly [SUBSTRING]: Substring;

  /** Own properties, as in a plain object. Sharing the getters lets all instances share a shape. */
  private constructor(substring: Substring, fields: object, getters: PropertyDescriptorMap) {
    Object.defineProperty(this, SUBSTRING, { value: substring, writable: true });
    Object.defineProperty(this, 'text', getters.text);
    Object.assign(this, fields);
    Object.defineProperty(this, 'matches', getters.matches);
  }

  static maker(whole: WholeText): (substring: Substring, fields: object) => FoundSubstring {
    let recent: { owner: LazySubstring; matches: Occurrence[] } | undefined;
    const getters = {
      text: {
        enumerable: true,
        get(this: LazySubstring): Sequence {
          return whole.textOf(this[SUBSTRING]);
        },
      },
      matches: {
        enumerable: true,
        get(this: LazySubstring): Occurrence[] {
          if (recent?.owner !== this) {
            recent = { owner: this, matches: whole.matchesOf(this[SUBSTRING]) };
          }
          return recent.matches;
        },
      },
    };
    return (substring, fields) => new LazySubstring(substring, fields, getters);
  }
}

/** Each substring's text and matches, with what `fieldsOf` adds. */
export function listSubstrings<Item extends Substring, Fields extends object>(
  whole: WholeText,
  substrings: Item[],
  fieldsOf: (substring: Item) => Fields,
): (FoundSubstring & Fields)[] {
  const defer = LazySubstring.maker(whole);
  let budget = EAGER_BUDGET;
  return substrings.map((substring) => {
    const fields = fieldsOf(substring);
    budget -= substring.end - substring.start + substring.size / 8;
    if (budget < 0) return defer(substring, fields) as FoundSubstring & Fields;
    return { text: whole.textOf(substring), ...fields, matches: whole.matchesOf(substring) };
  });
}
