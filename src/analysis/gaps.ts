// An unknown letter of a sequence is not known to equal any other, so it is part of no repeat.
import { IntegerList } from '../arrays/integer-list.js';
import type { JoinedText } from '../arrays/joined-text.js';
import { PositionSet } from '../arrays/position-set.js';
import { isProtein, type Molecule, respell } from '../text/molecule.js';

function tableOf(letters: string): Uint8Array {
  const table = new Uint8Array(256);
  for (const letter of letters) table[letter.charCodeAt(0)] = 1;
  return table;
}

/** The positions of all but A, C, G, T and U; in a protein, of X and of all that is no letter. */
export class Gaps {
  readonly #set = new PositionSet();
  readonly #positions = new IntegerList();

  /** Where `text` mixes molecules, its RNA is also rewritten as DNA. */
  constructor(text: JoinedText, molecule: Molecule) {
    const [bases, aminoAcids] = ['ACGTU', 'ABCDEFGHIJKLMNOPQRSTUVWYZ'].map(tableOf);
    for (let document = 0; document < text.documentCount; document++) {
      const start = text.startOf(document);
      const letters = text.symbols.subarray(start, text.endOf(document)) as Uint8Array;
      const isAmino = molecule === 'protein' || (molecule === 'mixed' && isProtein(letters));
      if (molecule === 'mixed' && !isAmino) respell(letters, 'dna');
      const isKnown = isAmino ? aminoAcids : bases;
      for (let at = 0; at < letters.length; at++) {
        if (isKnown[letters[at]]) continue;
        this.#set.add(start + at);
        this.#positions.push(start + at);
      }
    }
  }

  has(position: number): boolean {
    return this.#set.has(position);
  }

  /** Ends each common prefix at its first gap. O(n). */
  cut(suffixes: Int32Array, lcp: Int32Array): void {
    const { values, length } = this.#positions;
    for (let rank = 0; rank < lcp.length && length > 0; rank++) {
      const next = this.#set.countBefore(suffixes[rank]);
      if (next < length) lcp[rank] = Math.min(lcp[rank], values[next] - suffixes[rank]);
    }
  }
}

/** A sequencer leaves single bases open, and two copies of such a read should still match. */
const LEAST_GAP_RUN = 10;

/** Overwrites each long run of N, or of X in a protein, with zeros, which no sequence holds. */
export function blankLongGaps(letters: Uint8Array): Uint8Array {
  const unknown = (isProtein(letters) ? 'X' : 'N').charCodeAt(0);
  for (let start = letters.indexOf(unknown); start >= 0; ) {
    let end = start;
    while (letters[end] === unknown) end++;
    if (end - start >= LEAST_GAP_RUN) letters.fill(0, start, end);
    start = letters.indexOf(unknown, end);
  }
  return letters;
}
