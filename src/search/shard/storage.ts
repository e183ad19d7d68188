// All that the queries know of where a shard lives.
import { type Symbols, type SymbolWidth, viewBytes, viewSymbols } from '../../text/sequence.js';

/** An array of unsigned numbers, in memory or read on demand. */
export interface Column {
  readonly length: number;
  /** The whole array, where it is in memory. */
  readonly resident: Symbols | undefined;
  /** Out of range it gives 0, so a damaged index cannot lead a query astray for long. */
  at(index: number): number;
  /** Clamped to the column. The result stays valid, and must not be written to. */
  slice(start: number, end: number): Symbols;
  /**
   * Like `slice`, but lent only until the next `view` of any column. Views that follow each other
   * closely are served from a few large reads.
   */
  view(start: number, end: number): Symbols;
  /** Fills `into` with the bytes from this byte of the column on. It allocates nothing. */
  readInto(byteOffset: number, into: Uint8Array): void;
}

/** The bytes of one shard. */
export interface ShardStorage {
  /** For messages. */
  readonly name: string;
  readonly length: number;
  read(offset: number, length: number): Uint8Array;
  /** `length` numbers of `width` bytes each, from an aligned offset. */
  column(offset: number, length: number, width: SymbolWidth): Column;
}

export class ResidentColumn implements Column {
  readonly length: number;
  readonly resident: Symbols;

  constructor(values: Symbols) {
    this.length = values.length;
    this.resident = values;
  }

  at(index: number): number {
    return this.resident[index] ?? 0;
  }

  slice(start: number, end: number): Symbols {
    return this.resident.subarray(Math.max(start, 0), Math.max(end, 0));
  }

  view(start: number, end: number): Symbols {
    return this.slice(start, end);
  }

  readInto(byteOffset: number, into: Uint8Array): void {
    into.set(viewBytes(this.resident).subarray(byteOffset, byteOffset + into.length));
  }
}

/** Works on `bytes` in place, unless they are misaligned. */
export function memoryStorage(name: string, bytes: Uint8Array): ShardStorage {
  const aligned = bytes.byteOffset % 4 === 0 ? bytes : new Uint8Array(bytes);
  const read = (offset: number, length: number): Uint8Array =>
    aligned.subarray(offset, offset + length);
  return {
    name,
    length: aligned.length,
    read,
    column: (offset: number, length: number, width: SymbolWidth): Column =>
      new ResidentColumn(viewSymbols(width, read(offset, length * width))),
  };
}
