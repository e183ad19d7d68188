import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import { sortShard } from '../../search/build-shard.js';
import { ShardCutter } from '../../search/shard-cutter.js';
import { encodeShard, readHeader } from '../../search/shard-format.js';
import { listInputs } from '../input/list-inputs.js';
import type { InputOptions } from '../input/options.js';
import { readDocuments } from '../input/read-documents.js';
import { describeReport } from '../input/report.js';
import { checkPath } from '../path-argument.js';
import {
  encodeManifest,
  MANIFEST_FILE,
  readManifest,
  type ShardEntry,
  shardsOf,
} from '../store/manifest.js';
import { ShardFiles } from '../store/shard-files.js';
import type { ResourceOptions } from '../tasks/resources.js';
import { writeAtomically } from '../tasks/write-atomically.js';

export interface BuildOptions extends InputOptions, ResourceOptions {
  append?: boolean;
  shardSize?: number;
}

/** Indexes files and folders into the folder `path`, in linear time. */
export async function buildIndex(
  inputs: string | URL | readonly (string | URL)[],
  path: string | URL,
  options: BuildOptions = {},
): Promise<{ notices: string[] }> {
  const folder = checkPath('path', path);
  const paths = [inputs].flat().map((input) => checkPath('inputs', input));
  const { files, kind, base, report } = await listInputs(paths, { ...options, exclude: [folder] });
  const earlier = options.append ? readManifest(folder) : { kind, batches: [] };
  const shards: ShardEntry[] = [];
  mkdirSync(folder, { recursive: true });
  const cutter = new ShardCutter(kind, options.shardSize ?? 2 ** 27, (draft) => {
    const file = `${String(shardsOf(earlier).length + shards.length).padStart(6, '0')}-00000000.shard`;
    writeAtomically(join(folder, file), encodeShard(sortShard(draft), crc32));
    const opened = new ShardFiles();
    const storage = opened.open(join(folder, file));
    shards.push({ file, bytes: storage.length, checksum: readHeader(storage).checksum });
    opened.close();
  });
  await readDocuments(files, kind, { ...options, base }, cutter, report);
  cutter.finish();
  const skipped = { binaryFiles: report.binaryFiles, badRecords: report.badRecords };
  const batches = [...earlier.batches, { base, skipped, shards }];
  writeAtomically(join(folder, MANIFEST_FILE), [encodeManifest({ kind, batches })]);
  return { notices: describeReport(report) };
}
