export { sortingEngine } from './constructions/sort-suffixes.js';
export {
  type ArraySearchOptions,
  EnhancedSuffixArray,
} from './enhanced/enhanced-suffix-array.js';
export type { LcpInterval } from './enhanced/lcp-intervals.js';
export type { IntervalStep, SearchStep } from './enhanced/steps.js';
export { RangeMinimum } from './range-minimum.js';
export { rankArray } from './rank-array.js';
export type { Dc3Step, LcpStep, RoundStep, SuffixArrayStep } from './steps.js';
export {
  lcpArray,
  type SuffixArrayAlgorithm,
  type SuffixArrayOptions,
  sortRotations,
  suffixArray,
} from './suffix-array.js';
