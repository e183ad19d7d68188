export { CommonAncestors } from './common-ancestors.js';
export type { SimilarPair } from './suffix-tree/similar/similar-pairs.js';
export type { SimilarSubstring } from './suffix-tree/similar/similar-substrings.js';
export type { EditCosts, SimilarityOptions } from './suffix-tree/similar/similarity.js';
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
