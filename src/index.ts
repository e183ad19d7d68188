export * from './align/index.js';
export * from './analysis/index.js';
export * from './arrays/index.js';
export { type ErrorCode, SuffixkitError } from './base/errors.js';
export * from './match/index.js';
export * from './search/index.js';
export type { Kind } from './text/kind.js';
export type { Occurrence, PartOf, Place, Sequence, Span, Symbols } from './text/sequence.js';
export * from './trees/index.js';
