export {
  AhoCorasick,
  type AhoCorasickOptions,
  type AhoCorasickState,
  type AhoCorasickStep,
} from './aho-corasick.js';
export {
  type ApproximateMatch,
  ApproximateMatcher,
  type ApproximateOptions,
} from './approximate-matcher.js';
export { BoyerMoore, type BoyerMooreStep } from './boyer-moore.js';
export { type GridMatch, GridMatcher } from './grid-matcher.js';
export { KarpRabin } from './karp-rabin.js';
export type { PatternMatch } from './keyword-scanners.js';
export { KnuthMorrisPratt, type KnuthMorrisPrattStep } from './knuth-morris-pratt.js';
export type { Matcher, MatchStream, StreamingMatcher } from './matcher.js';
export { RegexMatcher, type RegexOptions } from './regex-matcher.js';
export type { Replacement } from './replace.js';
export { ShiftAnd } from './shift-and.js';
export type { StepOptions } from './single-pattern.js';
export type { CompareStep, MatchStep } from './steps.js';
export { WildcardMatcher, type WildcardOptions } from './wildcard-matcher.js';
export { ZMatcher, type ZStep } from './z-matcher.js';
