import { allocateSymbols, type Symbols, toElements } from '../../src/text/sequence.js';
import { randomIntegers, randomString, repetitiveTexts } from './texts.js';

/** Texts that between them take every way through the sorting and LCP kernels, by name. */
export function hardTexts(length: number, seed = 1): Record<string, Symbols> {
  const random = randomIntegers(seed);
  const make = (width: 1 | 2 | 4, symbolAt: (position: number) => number) =>
    allocateSymbols(width, length).map((_, position) => symbolAt(position));
  const twice = (text: Symbols) => text.copyWithin(length >> 1, 0);
  const zigzag = () => make(1, (position) => random(128) + (position % 2) * 128);
  const words = Array.from({ length: 60 }, (_, word) =>
    `${randomString('abcdefgh', 1 + random(8), seed + word)} `.padEnd(word % 9 === 0 ? word : 0),
  );
  let prose = '';
  while (prose.length < length) prose += words[random(1 + random(words.length))];
  const widen = (width: 2 | 4, factor: number) =>
    make(width, (at) => prose.charCodeAt(at) * factor);
  const [run, period2, period6, fibonacci] = repetitiveTexts(length).map(toElements);
  return {
    run,
    period2,
    period6,
    fibonacci,
    zeros: make(1, () => 0),
    rising: make(4, (position) => position),
    falling: make(2, (position) => length - position),
    thueMorse: make(1, (position) => position.toString(2).replaceAll('0', '').length % 2),
    sparse: make(1, () => (random(300) === 0 ? 255 : 0)),
    dna: make(1, () => random(4)),
    bytes: make(1, () => random(256)),
    bytesTwice: twice(make(1, () => random(256))),
    bytesThenPeriod: make(1, (position) => (position < length / 2 ? random(256) : position % 3)),
    zigzag: zigzag(),
    zigzagTwice: twice(zigzag()),
    prose: toElements(prose.slice(0, length)),
    prose16: widen(2, 601),
    prose32: widen(4, 40_000_001),
    smallTokens: widen(4, 3),
    units: twice(make(2, () => random(2 ** 16))),
    tokens: twice(make(4, () => random(2 ** 32))),
    extremes: make(4, () => [0, 1, 2 ** 31 - 1, 2 ** 31, 2 ** 32 - 1][random(5)]),
  };
}

/** Checks a suffix array in linear time: neighbours are ordered by one symbol and the rest. */
export function isSuffixArray(text: Symbols, suffixes: Int32Array): boolean {
  const ranks = new Int32Array(text.length + 1).fill(-1);
  for (let rank = 0; rank < suffixes.length; rank++) ranks[suffixes[rank]] = rank;
  if (suffixes.length !== text.length || ranks.indexOf(-1) !== text.length) return false;
  for (let rank = 1; rank < suffixes.length; rank++) {
    const [left, right] = [suffixes[rank - 1], suffixes[rank]];
    if ((text[left] - text[right] || ranks[left + 1] - ranks[right + 1]) >= 0) return false;
  }
  return true;
}
