// DC3 (Kärkkäinen and Sanders, 2003): sort the suffixes at positions 1 and 2 mod 3 by recursion on
// their triples, derive the order of the rest from them, and merge. O(n) time.
import type { Symbols } from '../../text/sequence.js';
import type { Dc3Step } from '../steps.js';
import { rankSymbols } from './rank-symbols.js';

/** Stable counting sort of positions by `text[position + shift]`. */
function sortBySymbol(
  from: Int32Array,
  to: Int32Array,
  text: Int32Array,
  shift: number,
  largest: number,
): void {
  const starts = new Int32Array(largest + 2);
  for (let index = 0; index < from.length; index++) starts[text[from[index] + shift] + 1]++;
  for (let symbol = 1; symbol <= largest; symbol++) starts[symbol] += starts[symbol - 1];
  for (let index = 0; index < from.length; index++) {
    to[starts[text[from[index] + shift]]++] = from[index];
  }
}

/** `text` holds `length` symbols from 1 to `largest`, then three zeros. */
function sortLevel(
  text: Int32Array,
  length: number,
  largest: number,
  level: number,
  onStep?: (step: Dc3Step) => void,
): Int32Array {
  if (length < 2) {
    onStep?.({ type: 'merged', level, order: length === 0 ? [] : [0] });
    return new Int32Array(length);
  }
  const restCount = Math.ceil(length / 3);
  const sampleCount = restCount + Math.floor(length / 3);
  // An empty suffix ends the 1 mod 3 half where no padded triple does.
  const padding = length % 3 === 1 ? 1 : 0;
  const slotOf = (position: number): number =>
    ((position / 3) | 0) + (position % 3 === 1 ? 0 : restCount);
  const positionOf = (slot: number): number =>
    slot < restCount ? slot * 3 + 1 : (slot - restCount) * 3 + 2;

  const spare = new Int32Array(sampleCount);
  const sample = new Int32Array(sampleCount);
  for (let position = 1, count = 0; count < sampleCount; position++) {
    if (position % 3 !== 0) spare[count++] = position;
  }
  sortBySymbol(spare, sample, text, 2, largest);
  sortBySymbol(sample, spare, text, 1, largest);
  sortBySymbol(spare, sample, text, 0, largest);

  const ranks = new Int32Array(sampleCount + 3);
  let names = 0;
  for (let rank = 0; rank < sampleCount; rank++) {
    const at = sample[rank];
    const before = sample[Math.max(rank - 1, 0)];
    const same =
      rank > 0 &&
      text[at] === text[before] &&
      text[at + 1] === text[before + 1] &&
      text[at + 2] === text[before + 2];
    ranks[slotOf(at)] = same ? names : ++names;
  }
  onStep?.({
    type: 'triples-named',
    level,
    text: [...text.subarray(0, length)],
    sample: Array.from(sample, (_, slot) => positionOf(slot)),
    reduced: [...ranks.subarray(0, sampleCount)],
  });
  if (names < sampleCount) {
    const order = sortLevel(ranks, sampleCount, names, level + 1, onStep);
    for (let rank = 0; rank < sampleCount; rank++) {
      const slot = order[rank];
      ranks[slot] = rank + 1;
      sample[rank] = positionOf(slot);
    }
  }
  onStep?.({ type: 'sample-sorted', level, order: [...sample.subarray(padding)] });

  const rest = new Int32Array(restCount);
  for (let rank = 0, count = 0; rank < sampleCount; rank++) {
    if (sample[rank] % 3 === 1) spare[count++] = sample[rank] - 1;
  }
  sortBySymbol(spare.subarray(0, restCount), rest, text, 0, largest);
  onStep?.({ type: 'rest-sorted', level, order: [...rest] });

  const rankAt = (position: number): number => (position < length ? ranks[slotOf(position)] : 0);
  const isBefore = (sampled: number, other: number): boolean => {
    if (text[sampled] !== text[other]) return text[sampled] < text[other];
    if (sampled % 3 === 1) return rankAt(sampled + 1) < rankAt(other + 1);
    if (text[sampled + 1] !== text[other + 1]) return text[sampled + 1] < text[other + 1];
    return rankAt(sampled + 2) < rankAt(other + 2);
  };
  const suffixes = new Int32Array(length);
  for (let rank = 0, left = padding, right = 0; rank < length; rank++) {
    const fromSample =
      right === restCount || (left < sampleCount && isBefore(sample[left], rest[right]));
    suffixes[rank] = fromSample ? sample[left++] : rest[right++];
  }
  onStep?.({ type: 'merged', level, order: [...suffixes] });
  return suffixes;
}

export function dc3(symbols: Symbols, onStep?: (step: Dc3Step) => void): Int32Array {
  const text = new Int32Array(symbols.length + 3);
  return sortLevel(text, symbols.length, rankSymbols(symbols, text), 0, onStep);
}
