export { type Alignment, type AlignOptions, align } from './align.js';
export { type EditDistanceOptions, editDistance } from './edit-distance.js';
export { longestCommonSubsequence } from './longest-common-subsequence.js';
export type { ScoreMatrix } from './scoring.js';
