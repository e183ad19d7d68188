export { type ErrorCode, SuffixkitError } from './text/errors.js';
export type { Sequence, Span } from './text/sequence.js';
