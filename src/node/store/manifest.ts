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

const VERSION_OF_REMOVALS = 2;
const FORMAT_NAME = 'suffixkit-index';
const OPENING = `{"format":"${FORMAT_NAME}",`;
const CLOSING = /,"checksum":(\d+)\}$/;
const SHARD_FILE = /^\w[\w.-]*\.shard$/;
export const SOURCE_LIST_FILE: RegExp = /^sources-[0-9a-f]{8}-\d+\.list$/;

export interface ShardEntry {
  /** A name inside the index folder. */
  file: string;
  bytes: number;
  /** The checksum in the shard's header. */
  checksum: number;
}

/** The file that lists a batch's sources. */
export interface SourceListEntry extends ShardEntry {
  /** The latest time at which the system had noted a change to any of them, in milliseconds. */
  lastChange: number;
}

/** Documents that have been taken out of shards which still hold them. */
export interface Removal {
  /** By shard file: the first piece of each range of them, and the one after its last. */
  pieces: Record<string, number[]>;
  /** The same documents again, so that their counts can be subtracted. */
  shards: ShardEntry[];
}

/** One run of the builder: the first, or an append. */
export interface Batch {
  /** The folder that relative paths in its documents' labels start from. */
  base: string;
  /** What was left out, counted by reason. */
  skipped: Record<string, number>;
  /** Absent in an index from before they were recorded. */
  sources?: SourceListEntry;
  shards: ShardEntry[];
}

export interface Manifest {
  kind: Kind;
  /** Of every shard. Plain by default. */
  layout?: Layout;
  batches: Batch[];
  removals?: Removal[];
}

/** The oldest version whose readers answer this index rightly. */
export function versionOf({ layout = 'plain', removals }: Manifest): number {
  return Math.max(versionOfLayout(layout), removals ? VERSION_OF_REMOVALS : 1);
}

/** One line with no line end, so that no tool that converts line ends can change it. */
export function encodeManifest(manifest: Manifest): Uint8Array {
  const { kind, batches, removals } = manifest;
  const layout = manifest.layout === 'plain' ? undefined : manifest.layout;
  const version = versionOf(manifest);
  const body = JSON.stringify({ format: FORMAT_NAME, version, kind, layout, batches, removals });
  const covered = body.slice(0, -1);
  return Buffer.from(`${covered},"checksum":${crc32(Buffer.from(covered), 0)}}`);
}

function isBatch(batch: Batch | undefined): boolean {
  return (
    typeof batch?.base === 'string' &&
    typeof batch.skipped === 'object' &&
    (batch.sources === undefined || SOURCE_LIST_FILE.test(batch.sources?.file)) &&
    isShardList(batch.shards)
  );
}

function isShardList(shards: ShardEntry[]): boolean {
  return Array.isArray(shards) && shards.every((shard) => SHARD_FILE.test(shard?.file));
}

function isRemoval(removal: Removal | undefined): boolean {
  const ascends = (bounds: number[]): boolean =>
    Array.isArray(bounds) &&
    bounds.length % 2 === 0 &&
    bounds.every((bound, at) => Number.isInteger(bound) && bound > (bounds[at - 1] ?? -1));
  return (
    !!removal?.pieces && Object.values(removal.pieces).every(ascends) && isShardList(removal.shards)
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
  const { kind, layout, batches, removals } = parsed as Manifest;
  if (layout !== undefined && layout !== 'compact') throw damaged(path, 'bad layout');
  if (!KINDS.includes(kind) || !Array.isArray(batches) || !batches.every(isBatch)) {
    throw damaged(path, 'bad list of shards');
  }
  if (removals !== undefined && !(Array.isArray(removals) && removals.every(isRemoval))) {
    throw damaged(path, 'bad list of removals');
  }
  return { kind, ...(layout && { layout }), batches, ...(removals && { removals }) };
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

/** The batch of each of `shardsOf(manifest)`. */
export function batchesByShard(manifest: Manifest): Batch[] {
  return manifest.batches.flatMap((batch) => batch.shards.map(() => batch));
}

/** The shards that hold copies of the removed documents. */
export function copiesOf(manifest: Manifest): ShardEntry[] {
  return manifest.removals?.flatMap((removal) => removal.shards) ?? [];
}

export function sourceListsOf(manifest: Manifest): SourceListEntry[] {
  return manifest.batches.flatMap((batch) => batch.sources ?? []);
}
