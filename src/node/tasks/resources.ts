// The options that say how much of which machines a job may use.
import { availableParallelism, totalmem } from 'node:os';
import { checkInteger, describe } from '../../base/arguments.js';

export const MAX_THREADS = 1024;
/** Node itself, the code, and the main thread's heap. */
export const PROCESS_BYTES: number = 80 * 2 ** 20;

export interface ResourceOptions {
  /** The most memory to use, in bytes. Default: half of the machine's, or of its container's. */
  memory?: number;
  /** The most threads to keep busy. Default: one per core. Fewer run where `memory` demands it. */
  threads?: number;
  /** A Redis URL. The work then goes to `suffixkit worker` processes. */
  queue?: string;
  /** Stops the job, which then rejects with the signal's reason. */
  signal?: AbortSignal;
}

export const RESOURCE_OPTION_NAMES = ['memory', 'threads', 'queue', 'signal'] as const;

export interface Resources extends ResourceOptions {
  memory: number;
  threads: number;
}

/** The bytes of the machine, or of its container. */
export function machineMemory(): number {
  return Math.min(totalmem(), process.constrainedMemory() || Infinity);
}

/** It ignores what is free just now, so that a second run plans as the first did. */
function defaultMemory(): number {
  return Math.floor(machineMemory() / 2);
}

/** The URL stays out of the message, since it may hold a password. */
function checkQueue(queue: unknown): void {
  if (typeof queue === 'string' && /^rediss?:\/\/./.test(queue) && URL.canParse(queue)) return;
  const ErrorClass = typeof queue === 'string' ? RangeError : TypeError;
  throw new ErrorClass('queue must be a URL such as redis://host:6379 or rediss://host:6380');
}

/** Picks the resource options out of `options`, checked and with their defaults. */
export function checkResources(options: ResourceOptions): Resources {
  const { memory = defaultMemory(), threads = availableParallelism(), queue, signal } = options;
  if (queue !== undefined) checkQueue(queue);
  if (signal !== undefined && !(signal instanceof AbortSignal)) {
    throw new TypeError(`signal must be an AbortSignal, not ${describe(signal)}`);
  }
  return {
    memory: checkInteger('memory', memory, 1),
    threads: checkInteger('threads', threads, 1, MAX_THREADS),
    queue,
    signal,
  };
}

/** A size as the flags take it, such as `256M`, rounded up. */
export function sizeFlag(bytes: number): string {
  const power = [3, 2, 1].find((step) => bytes % 1024 ** step === 0 || bytes > 10 * 1024 ** step);
  return power ? `${Math.ceil(bytes / 1024 ** power)}${' KMG'[power]}` : String(bytes);
}

/** `purpose` completes "a memory of 1M is too small …". */
export function tooLittleMemory(memory: number, purpose: string, enough: number): RangeError {
  return new RangeError(
    `a memory of ${sizeFlag(memory)} is too small ${purpose}; give --memory ${sizeFlag(enough)} or more`,
  );
}
