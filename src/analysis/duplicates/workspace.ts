import { joinSymbols } from '../../text/sequence.js';
import type { CorpusBytes } from './corpus-bytes.js';
import { WindowKernel } from './kernel.js';
import type { Plan } from './plan.js';

/** Named files, on disk or in memory. */
export interface Scratch {
  /** The file appears whole or not at all. */
  write(name: string, parts: Uint8Array[]): void;
  /** Fills `into` from `offset` on. */
  read(name: string, offset: number, into: Uint8Array): void;
  readAll(name: string): Uint8Array;
  remove(name: string): void;
}

export function memoryScratch(): Scratch {
  const files = new Map<string, Uint8Array>();
  const readAll = (name: string): Uint8Array => files.get(name) as Uint8Array;
  return {
    write(name: string, parts: Uint8Array[]): void {
      files.set(name, joinSymbols(1, parts) as Uint8Array);
    },
    read: (name: string, offset: number, into: Uint8Array): void =>
      into.set(readAll(name).subarray(offset, offset + into.length)),
    readAll,
    remove: (name: string): void => void files.delete(name),
  };
}

/** Memory that task after task uses again, since fresh pages are dear and old ones go late. */
export class Buffers {
  readonly #byUse = new Map<string, ArrayBuffer>();
  #kernel: WindowKernel | undefined;

  /** Gives nothing where TypeScript is to do the work. */
  kernel(plan: Plan): WindowKernel | undefined {
    if (!plan.usesKernel) return undefined;
    if (this.#kernel?.tableEntries !== plan.tableEntries) {
      this.#kernel = WindowKernel.start(plan.tableEntries);
    }
    this.#kernel?.useModulus(plan);
    return this.#kernel;
  }

  /** It holds whatever its last user left. */
  words(use: string, bytes: number): Int32Array {
    let buffer = this.#byUse.get(use);
    if (!buffer || buffer.byteLength < bytes) {
      buffer = new ArrayBuffer(bytes);
      this.#byUse.set(use, buffer);
    }
    return new Int32Array(buffer, 0, bytes >>> 2);
  }
}

/** All that a task works with. */
export interface Workspace {
  bytes: CorpusBytes;
  plan: Plan;
  scratch: Scratch;
  buffers: Buffers;
}

export type Output = 'windows' | 'proposals' | 'frequent' | 'ranges';

/** A task numbers the files of each output from 0, after this. */
export function filePrefix(output: Output, task: number): string {
  return `${output}-${task}-`;
}

/** The files of an output, in order, given how many each task wrote. */
export function filesOf(output: Output, counts: readonly number[]): string[] {
  return counts.flatMap((count, task) =>
    Array.from({ length: count }, (_, file) => filePrefix(output, task) + file),
  );
}

export function viewDoubles(bytes: Uint8Array): Float64Array {
  return new Float64Array(bytes.buffer, bytes.byteOffset, bytes.length / 8);
}
