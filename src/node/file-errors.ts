import { getSystemErrorMap } from 'node:util';
import { SuffixkitError } from '../base/errors.js';

export function errorCodeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** A system error in plain words, such as "no such file or directory". */
export function reasonOf(error: unknown): string {
  const { errno, message } = error as NodeJS.ErrnoException;
  return getSystemErrorMap().get(errno ?? 0)?.[1] ?? message;
}

export function readFailed(path: string, error: unknown): SuffixkitError {
  if (error instanceof SuffixkitError) return error;
  return new SuffixkitError('READ_FAILED', `cannot read ${path}: ${reasonOf(error)}`, {
    cause: error,
  });
}

export function writeFailed(path: string, error: unknown): SuffixkitError {
  if (error instanceof SuffixkitError) return error;
  return new SuffixkitError('WRITE_FAILED', `cannot write ${path}: ${reasonOf(error)}`, {
    cause: error,
  });
}

/** For work that does more than write: only the failure of a system call is blamed on `path`. */
export function writeFailedIfSystem(path: string, error: unknown): unknown {
  return (error as NodeJS.ErrnoException | undefined)?.syscall ? writeFailed(path, error) : error;
}

export function readOrFail<Result>(path: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw readFailed(path, error);
  }
}

export function writeOrFail<Result>(path: string, write: () => Result): Result {
  try {
    return write();
  } catch (error) {
    throw writeFailed(path, error);
  }
}

export function changedDuringSearch(path: string, detail?: string): SuffixkitError {
  const message = `${path} changed during the search${detail ? ` (${detail})` : ''}; run it again`;
  return new SuffixkitError('INDEX_MISMATCH', message);
}
