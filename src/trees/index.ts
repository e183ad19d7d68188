export {
  type ArraySearchOptions,
  EnhancedSuffixArray,
} from './enhanced-suffix-array.js';
export type { LcpInterval } from './lcp-intervals.js';
export type { PrefixMap } from './prefix-map.js';
export { RadixTrie } from './radix-trie.js';
export type { SimilarPair } from './similar-pairs.js';
export type { SimilarityOptions, SimilarSubstring } from './similar-substrings.js';
export type { IntervalStep, SearchStep, SuffixTreeStep, TreePoint } from './steps.js';
export { SuffixTree, type SuffixTreeAlgorithm, type SuffixTreeOptions } from './suffix-tree.js';
export { SuffixTrie } from './suffix-trie.js';
export type { SuffixTreeJson } from './tree-export.js';
export { Trie } from './trie.js';
