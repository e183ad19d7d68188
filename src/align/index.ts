export { type Alignment, type AlignOptions, align } from './alignment/align.js';
export type { ScoreMatrix } from './alignment/scoring.js';
export { type EditDistanceOptions, editDistance } from './edit-distance.js';
export { longestCommonSubsequence } from './subsequence/longest-common-subsequence.js';
