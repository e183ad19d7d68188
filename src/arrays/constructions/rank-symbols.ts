import type { Symbols } from '../../text/sequence.js';

/** The positions in order of their symbols. Stable, and linear for any values: a byte at a time. */
export function sortPositions(symbols: Symbols): Int32Array {
  const { length } = symbols;
  let order = new Int32Array(length);
  let sorted = new Int32Array(length);
  for (let position = 0; position < length; position++) order[position] = position;
  for (let shift = 0; shift < 8 * symbols.BYTES_PER_ELEMENT; shift += 8) {
    const starts = new Int32Array(257);
    for (let position = 0; position < length; position++) {
      starts[((symbols[position] >>> shift) & 0xff) + 1]++;
    }
    if (starts.includes(length)) continue;
    for (let digit = 1; digit < 256; digit++) starts[digit] += starts[digit - 1];
    for (let index = 0; index < length; index++) {
      sorted[starts[(symbols[order[index]] >>> shift) & 0xff]++] = order[index];
    }
    [order, sorted] = [sorted, order];
  }
  return order;
}

/**
 * Writes each symbol's rank among the distinct symbols, from 1, and returns how many there are.
 * `ranks` may lie over `symbols`.
 */
export function rankSymbols(symbols: Symbols, ranks: Int32Array | Uint32Array): number {
  const order = sortPositions(symbols);
  let distinct = 0;
  for (let index = 0, last = -1; index < order.length; index++) {
    if (symbols[order[index]] !== last) distinct++;
    last = symbols[order[index]];
    ranks[order[index]] = distinct;
  }
  return distinct;
}
