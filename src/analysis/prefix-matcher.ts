import { zValues } from '../match/exact/z-matcher.js';
import type { Symbols } from '../text/sequence.js';

/** Gives, for each offset of a text, how many symbols it shares with the start of `pattern`. */
export function prefixMatcher(pattern: Symbols): (text: Symbols) => Int32Array {
  const z = zValues(pattern);
  return (text) => {
    const lengths = new Int32Array(text.length);
    for (let start = 0, left = 0, right = 0; start < text.length; start++) {
      const most = Math.min(pattern.length, text.length - start);
      let length = start < right ? Math.min(z[start - left], right - start) : 0;
      while (length < most && pattern[length] === text[start + length]) length++;
      lengths[start] = length;
      if (start + length > right) {
        left = start;
        right = start + length;
      }
    }
    return lengths;
  };
}
