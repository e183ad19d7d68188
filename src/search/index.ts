export type { NamedText } from './draft-documents.js';
export type { NextSymbol } from './next.js';
export type { Match, Query, QueryOptions } from './query.js';
export type { SubstringIndex } from './substring-index.js';
export { TextIndex } from './text-index.js';
