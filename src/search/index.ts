export type { LongestSuffix } from './query/longest-suffix.js';
export type { NextSymbol } from './query/next.js';
export type { Match, Query, QueryOptions } from './query/query.js';
export type { NamedText } from './shard/draft/draft-documents.js';
export type { SubstringIndex } from './substring-index.js';
export { TextIndex } from './text-index.js';
