// What one batch of an index was built from. It lies in a file of its own, since a query has no
// need of it. See docs/format.md.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { crc32, gunzipSync, gzipSync } from 'node:zlib';
import { damaged, truncated } from '../../search/shard/shard-format.js';
import { errorCodeOf, readFailed } from '../file-errors.js';
import type { InputOptions } from '../input/options.js';
import type { Batch, SourceListEntry } from './manifest.js';

/** A file's path as its documents' labels have it, its size, and the time of its last change. */
export type SourceStamp = [path: string, size: number, modified: number];

export interface SourceList {
  /** As they were named, less the pipes. */
  inputs: { path: string; isFolder: boolean }[];
  options: InputOptions;
  /** As the build was told, if it was. */
  shardSize?: number;
  files: SourceStamp[];
}

export function encodeSourceList(
  list: SourceList,
  lastChange: number,
): { entry: SourceListEntry; bytes: Uint8Array } {
  const bytes = gzipSync(JSON.stringify(list), { level: 3 });
  const checksum = crc32(bytes);
  const file = `sources-${checksum.toString(16).padStart(8, '0')}-${bytes.length}.list`;
  return { entry: { file, bytes: bytes.length, checksum, lastChange }, bytes };
}

function readJson(folder: string, entry: SourceListEntry): Buffer {
  const path = join(folder, entry.file);
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    if (errorCodeOf(error) !== 'ENOENT') throw readFailed(path, error);
    throw truncated(folder, `its list of sources ${entry.file} is missing`);
  }
  if (bytes.length < entry.bytes)
    throw truncated(path, `it has ${bytes.length} of ${entry.bytes} bytes`);
  if (bytes.length > entry.bytes || crc32(bytes) !== entry.checksum)
    throw damaged(path, 'it fails its checksum');
  // The trailer gives the length, which saves gathering the text from small chunks.
  return gunzipSync(bytes, {
    chunkSize: Math.min(Math.max(bytes.readUInt32LE(bytes.length - 4), 64) + 1, 2 ** 26),
  });
}

export function readSourceList(folder: string, entry: SourceListEntry): SourceList {
  return JSON.parse(readJson(folder, entry).toString());
}

/** Finds a file's stamp without parsing the list. Cheapest for files in the order of the list. */
export function stampFinder(
  folder: string,
  entry: SourceListEntry,
): (path: string) => SourceStamp | undefined {
  const json = readJson(folder, entry);
  // A quote inside a string is escaped, so neither search can end up in one.
  const first = json.indexOf('"files":[');
  let last = first;
  return (path) => {
    const opening = Buffer.from(`[${JSON.stringify(path)},`);
    const ahead = json.indexOf(opening, last);
    const start = ahead >= 0 ? ahead : json.indexOf(opening, first);
    if (start < 0) return undefined;
    last = start;
    return JSON.parse(json.toString('utf8', start, json.indexOf(']', start + opening.length) + 1));
  };
}

/** For work that is sound without the list of sources. `verify` reports one that is damaged. */
export function fromList<Result>(
  { sources }: Batch,
  read: (entry: SourceListEntry) => Result,
): Result | undefined {
  try {
    return sources && read(sources);
  } catch {
    return undefined;
  }
}
