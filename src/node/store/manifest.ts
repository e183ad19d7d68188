// The list of an index folder's shards. See docs/format.md.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { SuffixkitError } from '../../base/errors.js';
import { crc32 } from '../../search/shard/checksum.js';
import {
  checkVersion,
  damaged,
  type Layout,
  truncated,
  versionOfLayout,
} from '../../search/shard/shard-format.js';
import { KINDS, type Kind } from '../../text/kind.js';
import { errorCodeOf, readFailed } from '../file-errors.js';

export const MANIFEST_FILE = 'suffixkit.json';

const FORMAT_NAME = 'suffixkit-index';
const OPENING = `{"format":"${FORMAT_NAME}",`;
const CLOSING = /,"checksum":(\d+)\}$/;
const SHARD_FILE = /^\w[\w.-]*\.shard$/;

export interface ShardEntry {
  /** A name inside the index folder. */
  file: string;
  bytes: number;
  /** The checksum in the shard's header. */
  checksum: number;
}

/** One run of the builder: the first, or an append. */
export interface Batch {
  /** The folder that relative paths in its documents' labels start from. */
  base: string;
  /** What was left out, counted by reason. */
  skipped: Record<string, number>;
  shards: ShardEntry[];
}

export interface Manifest {
  kind: Kind;
  /** Of every shard. Plain by default. */
  layout?: Layout;
  batches: Batch[];
}

/** The oldest version whose readers answer this index rightly. */
export function versionOf({ layout = 'plain' }: Manifest): number {
  return versionOfLayout(layout);
}

/** One line with no line end, so that no tool that converts line ends can change it. */
export function encodeManifest(manifest: Manifest): Uint8Array {
  const { kind, batches } = manifest;
  const layout = manifest.layout === 'plain' ? undefined : manifest.layout;
  const version = versionOf(manifest);
  const body = JSON.stringify({ format: FORMAT_NAME, version, kind, layout, batches });
  const covered = body.slice(0, -1);
  return Buffer.from(`${covered},"checksum":${crc32(Buffer.from(covered), 0)}}`);
}

function isBatch(batch: Batch | undefined): boolean {
  return (
    typeof batch?.base === 'string' &&
    typeof batch.skipped === 'object' &&
    Array.isArray(batch.shards) &&
    batch.shards.every((shard) => SHARD_FILE.test(shard?.file))
  );
}

function decodeManifest(path: string, bytes: Buffer): Manifest {
  const text = bytes.toString();
  let parsed: (Manifest & { format?: string; version?: number }) | undefined;
  try {
    parsed = JSON.parse(text);
  } catch {
    if (CLOSING.test(text)) throw damaged(path, 'it is not JSON');
    if (OPENING.startsWith(text.slice(0, OPENING.length))) throw truncated(path, 'it has no end');
  }
  const closing = CLOSING.exec(text);
  if (parsed?.format === FORMAT_NAME) checkVersion(path, parsed.version);
  else if (!closing) throw new SuffixkitError('NOT_AN_INDEX', `${path} is not an index's manifest`);
  if (!closing || Number(closing[1]) !== crc32(bytes.subarray(0, -closing[0].length), 0)) {
    throw damaged(path, 'it fails its checksum');
  }
  const { kind, layout, batches } = parsed as Manifest;
  if (layout !== undefined && layout !== 'compact') throw damaged(path, 'bad layout');
  if (!KINDS.includes(kind) || !Array.isArray(batches) || !batches.every(isBatch)) {
    throw damaged(path, 'bad list of shards');
  }
  return { kind, ...(layout && { layout }), batches };
}

export function readManifest(folder: string): Manifest {
  const path = join(folder, MANIFEST_FILE);
  try {
    return decodeManifest(path, readFileSync(path));
  } catch (error) {
    if (errorCodeOf(error) !== 'ENOENT') throw readFailed(path, error);
    throw new SuffixkitError(
      'NOT_AN_INDEX',
      `${folder} is not a suffixkit index: it has no ${MANIFEST_FILE}`,
    );
  }
}

export function shardsOf(manifest: Manifest): ShardEntry[] {
  return manifest.batches.flatMap((batch) => batch.shards);
}
