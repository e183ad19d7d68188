export { KnuthMorrisPratt, type KnuthMorrisPrattStep } from './knuth-morris-pratt.js';
export type { Matcher, MatchStream } from './matcher.js';
