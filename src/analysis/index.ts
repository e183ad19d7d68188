export {
  type CommonSubstring,
  commonSubstrings,
  longestCommonSubstring,
} from './common/common-substrings.js';
export { duplicates } from './duplicates/duplicates.js';
export type { FoundSubstring } from './found-substrings.js';
export type { MaximalMatch } from './mums/match-finder.js';
export { type MaximalMatchOptions, maximalMatches } from './mums/maximal-matches.js';
export { type Overlap, overlap } from './overlap/overlap.js';
export type { OverlapSpan } from './overlap/query-text.js';
export { distinctSubstrings } from './repeats/distinct-substrings.js';
export type { RepeatsOptions } from './repeats/maximal-repeats.js';
export { longestRepeat, type Repeat, repeats } from './repeats/repeats.js';
export { minimalRotation } from './rotation/minimal-rotation.js';
export {
  type SuffixPrefixOverlap,
  suffixPrefixOverlaps,
} from './suffix-prefix/suffix-prefix-overlaps.js';
