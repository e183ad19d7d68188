import type { Alphabet } from '../symbol-map.js';

/**
 * For the algorithms that compare by equality: by letter, the one letter that stands for its set,
 * and the pattern spelt in those. Any two sets of `pattern` must be equal or disjoint.
 */
export function chooseLeaders(
  pattern: readonly (readonly number[])[],
  alphabet: Alphabet,
): { leaders: Int32Array; spelling: Int32Array } {
  const leaders = new Int32Array(alphabet.size);
  const spelling = Int32Array.from(pattern, (symbols) => {
    const leader = alphabet.letterOf.get(symbols[0]);
    for (const symbol of symbols) leaders[alphabet.letterOf.get(symbol)] = leader;
    return leader;
  });
  return { leaders, spelling };
}
