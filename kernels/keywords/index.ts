// Aho-Corasick over at most 256 letters. It fills the arrays that src/match/aho-corasick/keyword-trie.ts and
// keyword-automaton.ts describe, to the same values, and walks a text through them.
export { linkStates, setLinks } from './links';
export { listMatches } from './matches';
export { narrow } from './narrow';
export { setTrie, splitStates, translate } from './trie';
export { walk } from './walk';
