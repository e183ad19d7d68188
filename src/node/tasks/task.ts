// What a task is, and how its result or its error gets back.
import { type ErrorCode, SuffixkitError } from '../../base/errors.js';

/**
 * A unit of work as plain JSON, with absolute paths and never any text. It may run twice, even
 * twice at once, so it writes its files with `writeAtomically` and leaves its inputs in place.
 */
export interface Task {
  /** `FAMILY/NAME`: the entry `NAME` of the `tasks` that `../FAMILY/tasks.ts` exports. */
  kind: string;
}

export interface TaskHandler<Kind extends Task = Task, Result = unknown> {
  /** Every file or folder that `run` reads or writes. A worker refuses those outside its folder. */
  paths(task: Kind): string[];
  /** May block its thread. The result is small, plain JSON. */
  run(task: Kind): Result | Promise<Result>;
}

export type TaskHandlers = Record<string, TaskHandler>;

/** For tasks that differ in size, or are too long to be counted only at their end. */
export interface Gauge<Kind extends Task> {
  weightOf(task: Kind): number;
  /** How much of an unfinished task is done, from 0 to 1. */
  shareOf(task: Kind): number;
}

/** How often a gauge is read. */
export const GAUGE_MILLISECONDS = 200;

/** A result or an error, in a form that crosses threads and machines. */
export type Outcome =
  { result: unknown } | { error: { name: string; message: string; code?: string } };

export function failureOf(error: unknown): Outcome {
  const { name, message, code } = error as NodeJS.ErrnoException;
  return { error: { name, message, code } };
}

export async function outcomeOf(work: () => Promise<unknown>): Promise<Outcome> {
  try {
    return { result: await work() };
  } catch (error) {
    return failureOf(error);
  }
}

/** Gives the result, or throws the error as its own class again. */
export function resultOf<Result>(outcome: Outcome): Result {
  if (!('error' in outcome)) return outcome.result as Result;
  const { name, message, code } = outcome.error;
  if (name === 'SuffixkitError') throw new SuffixkitError(code as ErrorCode, message);
  const ErrorClass = [RangeError, TypeError].find((known) => known.name === name) ?? Error;
  throw Object.assign(new ErrorClass(message), code && { code });
}
