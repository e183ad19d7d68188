import { SuffixkitError } from '../../base/errors.js';

export type FailureStatus = 400 | 403 | 404 | 405 | 422 | 429 | 500;

/** Why a request gets no answer. It is plain data, so a thread can send it back. */
export interface Failure {
  status: FailureStatus;
  error: string;
}

/** A request that the server will not answer, with the reason. */
export class Refusal extends Error {
  readonly status: FailureStatus;

  constructor(status: FailureStatus, reason: string) {
    super(reason);
    this.status = status;
  }
}

/** The library's complaints about arguments are the caller's fault; those about files are not. */
export function failureOf(error: unknown): Failure {
  if (error instanceof Refusal) return { status: error.status, error: error.message };
  if (error instanceof SuffixkitError) return { status: 500, error: error.message };
  const isBadArgument = [TypeError, RangeError, SyntaxError].some((type) => error instanceof type);
  return {
    status: isBadArgument ? 400 : 500,
    error: error instanceof Error ? error.message : String(error),
  };
}
