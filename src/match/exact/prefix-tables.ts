// The two tables of how a sequence repeats its own start: the Z values (Main and Lorentz, 1984) and
// the prefix function (Morris and Pratt, 1970). Each entry starts from what earlier ones have shown.
import { checkSequence, type Sequence, toElements } from '../../text/sequence.js';
import { zValues } from './z-matcher.js';

/**
 * For each position, the length of the longest prefix that also starts there; at 0 that is the
 * whole length. It works on elements: UTF-16 units for a string. O(n).
 *
 * @example
 * [...zArray('aabaa')]; // => [5, 1, 0, 2, 1]
 */
export function zArray(sequence: Sequence): Int32Array {
  return zValues(toElements(checkSequence('sequence', sequence)));
}

/**
 * For each position, the length of the longest prefix that also ends there and starts later than 0.
 * It works on elements: UTF-16 units for a string. O(n).
 *
 * @example
 * [...prefixFunction('aabaa')]; // => [0, 1, 0, 1, 2]
 */
export function prefixFunction(sequence: Sequence): Int32Array {
  const symbols = toElements(checkSequence('sequence', sequence));
  const borders = new Int32Array(symbols.length);
  for (let position = 1, border = 0; position < symbols.length; position++) {
    while (border > 0 && symbols[border] !== symbols[position]) border = borders[border - 1];
    if (symbols[border] === symbols[position]) border++;
    borders[position] = border;
  }
  return borders;
}
