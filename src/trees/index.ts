export type { SimilarPair } from './suffix-tree/similar-pairs.js';
export type { SimilarityOptions, SimilarSubstring } from './suffix-tree/similar-substrings.js';
export type { SuffixTreeStep, TreePoint } from './suffix-tree/steps.js';
export {
  SuffixTree,
  type SuffixTreeAlgorithm,
  type SuffixTreeOptions,
} from './suffix-tree/suffix-tree.js';
export type { SuffixTreeJson } from './suffix-tree/tree-export.js';
export type { PrefixMap } from './tries/prefix-map.js';
export { RadixTrie } from './tries/radix-trie.js';
export { SuffixTrie } from './tries/suffix-trie.js';
export { Trie } from './tries/trie.js';
