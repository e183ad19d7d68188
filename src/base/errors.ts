/** What went wrong with a file or a job. The codes are stable; the messages are not. */
export type ErrorCode =
  | 'NOT_AN_INDEX'
  | 'INDEX_TRUNCATED'
  | 'INDEX_DAMAGED'
  | 'INDEX_TOO_NEW'
  | 'INDEX_LOCKED'
  | 'INDEX_CLOSED'
  | 'INDEX_CHANGED'
  | 'INDEX_MISMATCH'
  | 'OUTPUT_EXISTS'
  | 'BAD_INPUT'
  | 'BAD_ENCODING'
  | 'READ_FAILED'
  | 'WRITE_FAILED'
  | 'QUEUE_FAILED';

/**
 * A fault in a file or in the surroundings. Bad arguments throw `TypeError` or `RangeError`.
 *
 * @example
 * try {
 *   TextIndex.fromBytes(new Uint8Array(1000));
 * } catch (error) {
 *   error instanceof SuffixkitError && error.code; // => 'NOT_AN_INDEX'
 * }
 */
export class SuffixkitError extends Error {
  override readonly name: string = 'SuffixkitError';
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string, options?: { cause?: unknown }) {
    super(message, options);
    this.code = code;
  }
}
