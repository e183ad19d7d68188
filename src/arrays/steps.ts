// What the array constructions report to `onStep`. Every array in a step is a copy.

/** A round of Manber-Myers or of prefix doubling has finished. */
export interface RoundStep {
  type: 'round';
  /** How many leading symbols the order now accounts for: 1, 2, 4 and so on. */
  length: number;
  /** The positions in that order. Doubling sorts suffixes with an end mark, at the text's length. */
  order: number[];
  /** By position: a number that rises with the order, and is equal where those symbols are. */
  classes: number[];
}

/** A stage of DC3 has finished. `level` is 0 for the text, 1 for its reduced text, and so on. */
export type Dc3Step =
  | {
      type: 'triples-named';
      level: number;
      /** This level's text, with symbols numbered from 1. */
      text: number[];
      /** The positions 1 mod 3, then those 2 mod 3. The text's length may be one, as padding. */
      sample: number[];
      /** The name of each one's triple, from 1. If any is repeated, this is the next level's text. */
      reduced: number[];
    }
  | {
      /** The suffixes 1 and 2 mod 3 are in order, or those 0 mod 3, or all. */
      type: 'sample-sorted' | 'rest-sorted' | 'merged';
      level: number;
      order: number[];
    };

export type SuffixArrayStep = RoundStep | Dc3Step;

/** Kasai's algorithm has filled `lcp[rank]`, for the suffix at `position`. */
export interface LcpStep {
  type: 'lcp';
  position: number;
  rank: number;
  /** The suffix one rank before. Absent at rank 0. */
  previous?: number;
  /** The symbols known to match from the position before, which were not compared again. */
  carried: number;
  length: number;
}

export function roundStep(length: number, order: Int32Array, classes: Int32Array): RoundStep {
  return { type: 'round', length, order: [...order], classes: [...classes] };
}
