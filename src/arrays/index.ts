export { RangeMinimum } from './range-minimum.js';
export { rankArray } from './rank-array.js';
export { sortingEngine } from './sort-suffixes.js';
export type { Dc3Step, LcpStep, RoundStep, SuffixArrayStep } from './steps.js';
export {
  lcpArray,
  type SuffixArrayAlgorithm,
  type SuffixArrayOptions,
  sortRotations,
  suffixArray,
} from './suffix-array.js';
