// Myers' algorithm on eight stripes of the text at once, for as much of the pattern's start as it
// takes to rule most of the text out.
import type { Span, Symbols } from '../../text/sequence.js';
import { CELL, getSkimmer, LONGEST_NEAR, LONGEST_SKIM, SHORTEST_SKIM } from '../skim.js';
import type { MaskedTemplate } from './template.js';

/** Even among four letters, a random place is seldom within k edits of this many times k symbols. */
const SYMBOLS_PER_ERROR = 3;

/** For each word, a mask for each byte. Symbols that share their low byte share their mask. */
function masksOf(template: MaskedTemplate, length: number): Int32Array {
  const words = Math.ceil(length / 32);
  const masks = new Int32Array(256 * words);
  const { symbols } = template.alphabet;
  for (let bit = 0; bit < 32 * words; bit++) {
    const position = 32 * words - 1 - bit;
    const row = masks.subarray(256 * (bit >>> 5));
    if (position >= length || template.accepts(position, 0)) {
      for (let byte = 0; byte < 256; byte++) row[byte] |= 1 << bit;
      continue;
    }
    for (let letter = 1; letter < symbols.length; letter++) {
      if (template.accepts(position, letter)) row[symbols[letter] & 0xff] |= 1 << bit;
    }
  }
  return masks;
}

/** Gives ascending ranges of a text, apart from each other, that hold all its near substrings. */
export type RangeFinder = (text: Symbols) => Span[];

export function wholeText(text: Symbols): Span[] {
  return [{ start: 0, end: text.length }];
}

export function nearRanges(template: MaskedTemplate, most: number): RangeFinder {
  const wanted = 32 * Math.ceil((SYMBOLS_PER_ERROR * most + 1) / 32);
  const length = Math.min(template.length, wanted, LONGEST_NEAR);
  if (most >= length) return wholeText;
  let masks: Int32Array | undefined;
  return (text) => {
    const skimmer = text.length >= SHORTEST_SKIM && getSkimmer();
    if (!skimmer) return wholeText(text);
    masks ??= masksOf(template, length);
    const ranges: Span[] = [];
    // Slices overlap, so that each place is marked by one that holds all that follows it.
    const stride = LONGEST_SKIM - 2 * LONGEST_NEAR;
    for (let base = 0; base < text.length; base += stride) {
      const marks = skimmer.markNear(text.subarray(base, base + LONGEST_SKIM), masks, length, most);
      let cell = marks.indexOf(1);
      for (; cell >= 0 && cell < stride / CELL; cell = marks.indexOf(1, cell + 1)) {
        const start = base + cell * CELL;
        const end = Math.min(start + CELL + template.length + most, text.length);
        const last = ranges[ranges.length - 1];
        if (ranges.length > 0 && start <= last.end + CELL) last.end = end;
        else ranges.push({ start, end });
      }
    }
    return ranges;
  };
}
