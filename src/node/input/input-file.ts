// The public types reach this file, so it names none of Node's.
import type { Format } from './options.js';
import { locate, STANDARD_INPUT } from './paths.js';

/** Part `number` of `count`, from 0. A file that cannot be divided is read whole as its part 0. */
export interface FilePart {
  number: number;
  count: number;
}

/** One file to read. It is plain JSON, but for a live pipe. */
export interface InputFile {
  /** As the user would see it: relative paths stay relative, and standard input is `-`. */
  path: string;
  /** Bytes as stored, so before decompression. 0 for a pipe. */
  size: number;
  /** The time of the last change, in milliseconds. 0 for a pipe. */
  modified: number;
  /** The time at which the system last noted a change to the file, its name or its rights. */
  touched?: number;
  /** Named by the user, not found in a folder. */
  explicit: boolean;
  /** Absent where the content is to choose among the formats of the kind. */
  format?: Format;
  /**
   * Set for standard input and pipes. They can be read once, by any thread of the listing process.
   * `head` holds, in base64, the bytes that the listing has already taken from `descriptor`.
   * With `isLive` no more is waited for before the format is chosen. Where a stream has taken
   * over the descriptor, `rest` reads what follows the head, and only on this thread.
   */
  pipe?: {
    descriptor?: number;
    head?: string;
    isLive?: boolean;
    rest?(): AsyncGenerator<Uint8Array, void, undefined>;
  };
  /** A file that holds the bytes in place of `path`: the saved copy of a pipe. */
  copy?: string;
  /** Set where several tasks share the file. */
  part?: FilePart;
}

export function regularFile(
  path: string,
  stats: Record<'size' | 'mtimeMs' | 'ctimeMs', number>,
  explicit: boolean,
): InputFile {
  return { path, size: stats.size, modified: stats.mtimeMs, touched: stats.ctimeMs, explicit };
}

/** How many bytes a reader waits for, if that is less than usual. */
export function liveHeadBytes({ pipe }: InputFile): number | undefined {
  return pipe?.isLive ? Buffer.byteLength(pipe.head ?? '', 'base64') : undefined;
}

/** Where a task reads the file. A pipe lies in no folder, so no worker of a queue reads one. */
export function locationOf({ path, copy, pipe }: InputFile, base: string): string {
  return pipe ? STANDARD_INPUT : (copy ?? locate(base, path));
}

/** The sum of the files' sizes, in which a pipe counts as 0. */
export function knownBytes(files: readonly InputFile[]): number {
  return files.reduce((sum, { size }) => sum + size, 0);
}

/** As `knownBytes`, but Infinity if there is a pipe, which may hold any amount. */
export function possibleBytes(files: readonly InputFile[]): number {
  return files.some(({ pipe }) => pipe) ? Infinity : knownBytes(files);
}
