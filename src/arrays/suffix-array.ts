import { checkCallback, checkChoice, checkLength, checkOptions } from '../base/arguments.js';
import { maxSortLength } from '../base/limits.js';
import {
  checkSequence,
  type Sequence,
  type Symbols,
  toElements,
  widthOf,
} from '../text/sequence.js';
import { computeLcp } from './compute-lcp.js';
import { dc3 } from './constructions/dc3.js';
import { doubleRotations, doubling } from './constructions/doubling.js';
import { manberMyers } from './constructions/manber-myers.js';
import { sortSuffixes } from './constructions/sort-suffixes.js';
import { kasai } from './kasai.js';
import { checkInt32Array, checkPermutation } from './rank-array.js';
import type { LcpStep, RoundStep, SuffixArrayStep } from './steps.js';

export type SuffixArrayAlgorithm = 'sais' | 'dc3' | 'manber-myers' | 'doubling';

export interface SuffixArrayOptions {
  /** The default is `sais`, the fastest. All give the same array. */
  algorithm?: SuffixArrayAlgorithm;
  /** Called after each round or stage. `sais` has no steps to report, and refuses it. */
  onStep?: (step: SuffixArrayStep) => void;
}

/** The elements of an argument named `sequence`, if they are few enough to sort. */
export function sortableElements(sequence: Sequence): Symbols {
  const symbols = toElements(checkSequence('sequence', sequence));
  checkLength('sequence', symbols.length, maxSortLength(widthOf(symbols)));
  return symbols;
}

/**
 * The starts of the suffixes, in order. A string is sorted by its UTF-16 units.
 * O(n) time with `sais` and `dc3`, O(n log n) with `manber-myers` and `doubling`.
 *
 * @example
 * [...suffixArray('banana')]; // => [5, 3, 1, 0, 4, 2]
 */
export function suffixArray(sequence: Sequence, options?: SuffixArrayOptions): Int32Array {
  const { algorithm = 'sais', onStep } = checkOptions(options, ['algorithm', 'onStep']);
  checkChoice('algorithm', algorithm, ['sais', 'dc3', 'manber-myers', 'doubling']);
  checkCallback('onStep', onStep);
  const symbols = sortableElements(sequence);
  if (algorithm === 'dc3') return dc3(symbols, onStep);
  if (algorithm === 'manber-myers') return manberMyers(symbols, onStep);
  if (algorithm === 'doubling') return doubling(symbols, onStep);
  if (onStep) {
    throw new RangeError('onStep needs algorithm dc3, manber-myers or doubling, not "sais"');
  }
  return sortSuffixes(symbols);
}

/**
 * At each rank, the length of the prefix shared with the suffix one rank before; 0 at rank 0.
 * O(n) time. With `onStep` it runs Kasai's algorithm as published, and reports each position.
 *
 * @example
 * [...lcpArray('banana', suffixArray('banana'))]; // => [0, 1, 3, 0, 0, 2]
 */
export function lcpArray(
  sequence: Sequence,
  suffixes: Int32Array,
  options?: { onStep?: (step: LcpStep) => void },
): Int32Array {
  const onStep = checkCallback('onStep', checkOptions(options, ['onStep']).onStep);
  const symbols = sortableElements(sequence);
  if (checkInt32Array('suffixes', suffixes).length !== symbols.length) {
    throw new RangeError(
      `suffixes must have the sequence's length, ${symbols.length}, not ${suffixes.length}`,
    );
  }
  if (!onStep) return computeLcp(symbols, suffixes);
  checkPermutation(suffixes);
  return kasai(symbols, suffixes, onStep);
}

/**
 * The starts of the rotations, in order; equal rotations go by start. O(n log n) time.
 *
 * @example
 * [...sortRotations('abab')]; // => [0, 2, 1, 3]
 */
export function sortRotations(
  sequence: Sequence,
  options?: { onStep?: (step: RoundStep) => void },
): Int32Array {
  const onStep = checkCallback('onStep', checkOptions(options, ['onStep']).onStep);
  return doubleRotations(sortableElements(sequence), onStep);
}
