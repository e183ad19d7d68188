export {
  AhoCorasick,
  type AhoCorasickOptions,
  type AhoCorasickState,
  type AhoCorasickStep,
} from './aho-corasick/aho-corasick.js';
export type { PatternMatch } from './aho-corasick/keyword-scanners.js';
export type { FlatMatches } from './aho-corasick/match-columns.js';
export type { Replacement } from './aho-corasick/replace.js';
export {
  type ApproximateMatch,
  ApproximateMatcher,
  type ApproximateOptions,
} from './approximate/approximate-matcher.js';
export { BoyerMoore, type BoyerMooreStep } from './exact/boyer-moore.js';
export { type GridMatch, GridMatcher } from './exact/grid-matcher.js';
export { KarpRabin } from './exact/karp-rabin.js';
export { KnuthMorrisPratt, type KnuthMorrisPrattStep } from './exact/knuth-morris-pratt.js';
export { prefixFunction, zArray } from './exact/prefix-tables.js';
export { ShiftAnd } from './exact/shift-and.js';
export type { StepOptions } from './exact/single-pattern.js';
export { WildcardMatcher, type WildcardOptions } from './exact/wildcard-matcher.js';
export { ZMatcher, type ZStep } from './exact/z-matcher.js';
export type { Matcher, MatchStream, StreamingMatcher } from './matcher.js';
export { RegexMatcher, type RegexOptions } from './regex/regex-matcher.js';
export type { CompareStep, MatchStep } from './steps.js';
