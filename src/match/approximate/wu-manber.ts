// Wu and Manber's extension of Shift-And (1992). Row e is a bit vector of the prefixes of the
// pattern that match the text just read with at most e errors. Each row contains the one before.
import type { StartFinder } from './start-finder.js';
import type { MaskedTemplate } from './template.js';
import type { Tolerance } from './tolerance.js';

function inOneRow({ masks, length }: MaskedTemplate): StartFinder {
  return (letters, from, to, report) => {
    const whole = 1 << (length - 1);
    for (let at = to - 1, row = 0; at >= from; at--) {
      row = ((row << 1) | 1) & masks[letters[at]];
      if ((row & whole) !== 0) report(at, 0);
    }
  };
}

/** The first `count` bits of a vector, as they fall in one of its words. */
function lowBits(count: number, word: number): number {
  const inWord = count - 32 * word;
  return inWord >= 32 ? -1 : ~(-1 << Math.max(inWord, 0));
}

function inOneWord({ masks, length }: MaskedTemplate, { indels, most }: Tolerance): StartFinder {
  const rows = new Int32Array(most + 1);
  return (letters, from, to, report) => {
    const whole = 1 << (length - 1);
    const ifIndels = indels ? -1 : 0;
    for (let errors = 0; errors <= most; errors++) rows[errors] = lowBits(errors, 0) & ifIndels;
    for (let at = to - 1; at >= from; at--) {
      const mask = masks[letters[at]];
      let row = 0;
      let withOneMore = 0;
      for (let errors = 0; errors <= most; errors++) {
        const old = rows[errors];
        const shifted = (old << 1) | 1;
        row = (shifted & mask) | withOneMore;
        rows[errors] = row;
        // A substitution, an extra letter in the text, or a letter missing from it.
        withOneMore = shifted | ((old | (row << 1)) & ifIndels);
      }
      if ((row & whole) === 0) continue;
      let fewest = 0;
      while ((rows[fewest] & whole) === 0) fewest++;
      report(at, fewest);
    }
  };
}

/** Words past the longest live prefix are all zero, and are left alone. */
function inManyWords(template: MaskedTemplate, { indels, most }: Tolerance): StartFinder {
  const { masks, length, words } = template;
  const height = most + 1;
  /** From `word * height`: that word of every row. */
  const rows = new Int32Array(words * height);
  /** For each row, the top bit of the word before: in bit 0 as it was, in bit 1 as it is now. */
  const carries = new Int32Array(height);
  const lastWord = (words - 1) * height;
  return (letters, from, to, report) => {
    const whole = 1 << (length - 1);
    const ifIndels = indels ? -1 : 0;
    let live = Math.min(words, (most >>> 5) + 1);
    rows.fill(0);
    for (let place = 0; indels && place < live * height; place++) {
      rows[place] = lowBits(place % height, Math.floor(place / height));
    }
    for (let at = to - 1; at >= from; at--) {
      if (live < words && rows[live * height - 1] < 0) live++;
      for (let word = 0; word < live; word++) {
        const mask = masks[letters[at] * words + word];
        let withOneMore = 0;
        for (let errors = 0, place = word * height; errors <= most; errors++, place++) {
          const carry = word === 0 ? 3 : carries[errors];
          const old = rows[place];
          const shifted = (old << 1) | (carry & 1);
          const row = (shifted & mask) | withOneMore;
          rows[place] = row;
          carries[errors] = (old >>> 31) | ((row >>> 31) << 1);
          withOneMore = shifted | ((old | (row << 1) | (carry >> 1)) & ifIndels);
        }
      }
      while (live > 1 && rows[live * height - 1] === 0) live--;
      if ((rows[lastWord + most] & whole) === 0) continue;
      let fewest = 0;
      while ((rows[lastWord + fewest] & whole) === 0) fewest++;
      report(at, fewest);
    }
  };
}

/** Edit or Hamming distance in O(kn⌈m/32⌉) at worst. */
export function wuManber(template: MaskedTemplate, tolerance: Tolerance): StartFinder {
  if (template.words > 1) return inManyWords(template, tolerance);
  return tolerance.most === 0 ? inOneRow(template) : inOneWord(template, tolerance);
}
