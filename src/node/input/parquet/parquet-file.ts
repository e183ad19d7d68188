// An open Parquet file: its footer, its columns, and its bytes by offset.
import { closeSync, fstatSync, openSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { type FileMetaData, parquetMetadata, parquetSchema } from 'hyparquet';
import { readOrFail, writeFailedIfSystem, writeOrFail } from '../../file-errors.js';
import { readFully } from '../../read-file.js';
import { openNameless, writeFully } from '../../write-file.js';
import type { Content } from '../compression/content.js';
import { type InputFile, locationOf } from '../input-file.js';
import { shownPath, systemPath } from '../paths.js';
import { type Column, listColumns } from './columns.js';

export const MAGIC: Buffer = Buffer.from('PAR1');
/** The footer's length, and the magic number again. */
const TAIL_BYTES = 8;

/** Parquet data that cannot be read on. The reader adds the file's name. */
export class ParquetFault extends Error {}

export function damagedData(detail: string): ParquetFault {
  return new ParquetFault(`the Parquet data is damaged (${detail})`);
}

/** Runs a decoder of hyparquet, whose errors say that the data is damaged. */
export function decoding<Result>(decode: () => Result): Result {
  try {
    return decode();
  } catch (error) {
    throw damagedData((error as Error).message);
  }
}

export interface ParquetSource {
  file: InputFile;
  base: string;
  content: Content;
}

/** The footer comes last, so a pipe or a compressed file is first copied to a file with no name. */
async function spool({ blocks }: Content): Promise<number> {
  const descriptor = writeOrFail(tmpdir(), openNameless);
  try {
    for (let block = await blocks.next(); block; block = await blocks.next()) {
      writeFully(descriptor, block);
    }
    return descriptor;
  } catch (error) {
    closeSync(descriptor);
    throw writeFailedIfSystem(tmpdir(), error);
  }
}

async function openBytes({ file, base, content }: ParquetSource): Promise<number> {
  if (file.pipe || content.compression) return spool(content);
  return readOrFail(shownPath(file.path), () => openSync(systemPath(locationOf(file, base)), 'r'));
}

export class ParquetFile {
  /** The footer as it is stored, with its tail. */
  readonly footer: Buffer;
  readonly metadata: FileMetaData;
  /** The leaves of the schema, in the order of each row group's chunks. */
  readonly columns: Column[];
  readonly path: string;
  readonly #descriptor: number;
  readonly #size: number;

  private constructor(path: string, descriptor: number) {
    this.path = path;
    this.#descriptor = descriptor;
    this.#size = fstatSync(descriptor).size;
    this.footer = this.#readFooter();
    this.metadata = decoding(() => parquetMetadata(this.footer, { geoparquet: false }));
    this.columns = decoding(() => listColumns(parquetSchema(this.metadata)));
  }

  static async open(source: ParquetSource): Promise<ParquetFile> {
    const descriptor = await openBytes(source);
    try {
      return new ParquetFile(source.file.path, descriptor);
    } catch (error) {
      closeSync(descriptor);
      throw error;
    }
  }

  /** The bytes `[start, end)`, in a buffer of their own. */
  read(start: number, end: number): Buffer {
    if (!(start >= 0 && start <= end && end <= this.#size)) {
      throw damagedData('an offset lies outside the file');
    }
    const bytes = Buffer.allocUnsafeSlow(end - start);
    readFully(this.#descriptor, shownPath(this.path), start, bytes);
    return bytes;
  }

  close(): void {
    closeSync(this.#descriptor);
  }

  #readFooter(): Buffer {
    const size = this.#size;
    const start = this.read(0, Math.min(size, MAGIC.length));
    if (start.toString() === 'PARE') throw new ParquetFault('the Parquet file is encrypted');
    if (!start.equals(MAGIC)) {
      throw new ParquetFault(
        size === 0
          ? 'the Parquet file is empty'
          : 'the file is not Parquet (--format names its format)',
      );
    }
    const tail = this.read(Math.max(size - TAIL_BYTES, 0), size);
    if (!tail.subarray(4).equals(MAGIC)) {
      throw new ParquetFault('the Parquet file is cut off, as by an unfinished download');
    }
    return this.read(size - TAIL_BYTES - tail.readUInt32LE(0), size);
  }
}
