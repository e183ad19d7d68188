import type { Symbols } from '../text/sequence.js';

/**
 * Writes each symbol's rank among the distinct symbols, from 1, and returns how many there are.
 * It sorts a byte at a time, so it is linear for any values.
 */
export function rankSymbols(symbols: Symbols, ranks: Int32Array): number {
  const { length } = symbols;
  let order = new Int32Array(length).map((_, position) => position);
  let sorted = new Int32Array(length);
  for (let shift = 0; shift < 8 * symbols.BYTES_PER_ELEMENT; shift += 8) {
    const starts = new Int32Array(257);
    for (let position = 0; position < length; position++) {
      starts[((symbols[position] >>> shift) & 0xff) + 1]++;
    }
    for (let digit = 1; digit < 256; digit++) starts[digit] += starts[digit - 1];
    for (let index = 0; index < length; index++) {
      sorted[starts[(symbols[order[index]] >>> shift) & 0xff]++] = order[index];
    }
    [order, sorted] = [sorted, order];
  }
  let distinct = 0;
  for (let index = 0; index < length; index++) {
    if (index === 0 || symbols[order[index]] !== symbols[order[index - 1]]) distinct++;
    ranks[order[index]] = distinct;
  }
  return distinct;
}
