export {
  type CommonSubstring,
  commonSubstrings,
  longestCommonSubstring,
} from './common-substrings.js';
export { distinctSubstrings } from './distinct-substrings.js';
export { duplicates } from './duplicates.js';
export type { FoundSubstring } from './found-substrings.js';
export type { RepeatsOptions } from './maximal-repeats.js';
export { minimalRotation } from './minimal-rotation.js';
export type { MaximalMatch } from './mums/match-finder.js';
export { type MaximalMatchOptions, maximalMatches } from './mums/maximal-matches.js';
export type { OverlapSpan } from './overlap/query-text.js';
export { type Overlap, overlap } from './overlap.js';
export { longestRepeat, type Repeat, repeats } from './repeats.js';
export { type SuffixPrefixOverlap, suffixPrefixOverlaps } from './suffix-prefix-overlaps.js';
