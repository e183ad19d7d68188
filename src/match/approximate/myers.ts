// Myers' bit vectors (1999). A column of the edit distance table is held as its steps from row to
// row: `rises` has a bit for each +1 and `falls` for each -1. One addition moves 32 rows at once.
import type { StartFinder } from './start-finder.js';
import type { MaskedTemplate } from './template.js';

function inOneWord({ masks, length }: MaskedTemplate, most: number): StartFinder {
  return (letters, from, to, report) => {
    const lastRow = length - 1;
    let rises = -1;
    let falls = 0;
    let errors = length;
    for (let at = to - 1; at >= from; at--) {
      const equal = masks[letters[at]] | falls;
      // `level` marks the cells that equal their upper left neighbour. A match passes that on down
      // a run of rises, which is just how far the addition carries.
      const level = ((((equal & rises) + rises) | 0) ^ rises) | equal;
      const gains = falls | ~(level | rises);
      const losses = rises & level;
      errors += ((gains >>> lastRow) & 1) - ((losses >>> lastRow) & 1);
      rises = (losses << 1) | ~(level | (gains << 1));
      falls = (gains << 1) & level;
      if (errors <= most) report(at, errors);
    }
  };
}

/** Only the words down to the last row within the tolerance are moved (Ukkonen's cut-off). */
function inManyWords({ masks, length, words }: MaskedTemplate, most: number): StartFinder {
  const rises = new Int32Array(words);
  const falls = new Int32Array(words);
  /** The value in each word's last row. */
  const scores = new Int32Array(words);
  const lastWord = words - 1;
  const rowsIn = (word: number): number => (word === lastWord ? length - 32 * word : 32);

  const open = (word: number, scoreAbove: number): void => {
    rises[word] = -1;
    falls[word] = 0;
    scores[word] = scoreAbove + rowsIn(word);
  };

  /** `carry` is the change in the row above the word. Gives the change in its last row. */
  const advance = (word: number, mask: number, carry: number): number => {
    const rising = rises[word];
    const falling = falls[word];
    const equal = mask | (carry >>> 31);
    const level = ((((equal & rising) + rising) | 0) ^ rising) | equal | falling;
    const gains = falling | ~(level | rising);
    const losses = rising & level;
    const lastRow = rowsIn(word) - 1;
    const change = ((gains >>> lastRow) & 1) - ((losses >>> lastRow) & 1);
    const gainsBelow = (gains << 1) | (-carry >>> 31);
    rises[word] = (losses << 1) | (carry >>> 31) | ~(level | gainsBelow);
    falls[word] = gainsBelow & level;
    scores[word] += change;
    return change;
  };

  return (letters, from, to, report) => {
    let active = Math.min(most >>> 5, lastWord);
    for (let word = 0; word <= active; word++) open(word, 32 * word);
    for (let at = to - 1; at >= from; at--) {
      const row = letters[at] * words;
      if (active < lastWord && scores[active] <= most) {
        open(active + 1, scores[active]);
        active++;
      }
      let carry = 0;
      for (let word = 0; word <= active; word++) carry = advance(word, masks[row + word], carry);
      if (active === lastWord && scores[active] <= most) report(at, scores[active]);
      while (active > 0 && scores[active] >= most + rowsIn(active)) active--;
    }
  };
}

/** Edit distance in O(n⌈m/32⌉) at worst, and O(n⌈k/32⌉) on text that is unlike the pattern. */
export function myers(template: MaskedTemplate, most: number): StartFinder {
  return template.words === 1 ? inOneWord(template, most) : inManyWords(template, most);
}
