// The index folder during a build. New shards are written beside the old ones, and nothing that a
// reader sees changes until the manifest is replaced.
import {
  closeSync,
  existsSync,
  fsyncSync,
  lstatSync,
  mkdirSync,
  openSync,
  readdirSync,
  realpathSync,
  rmdirSync,
  rmSync,
  statSync,
} from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { SuffixkitError } from '../../../base/errors.js';
import { errorCodeOf, writeFailed, writeOrFail } from '../../file-errors.js';
import { type InputFile, possibleBytes } from '../../input/input-file.js';
import {
  copiesOf,
  encodeManifest,
  MANIFEST_FILE,
  type Manifest,
  readManifest,
  SOURCE_LIST_FILE,
  shardsOf,
  sourceListsOf,
} from '../../store/manifest.js';
import { openShards } from '../../store/stored-index.js';
import { DurableFile } from '../../write-file.js';
import type { ShardSlot } from '../shard/finish-shard.js';
import { Leftovers } from './leftovers.js';
import { placeOfShard } from './shard-names.js';
import { isWorkFolder, lockFolder, type WriterLock } from './writer-lock.js';

/** The system puts these in folders that a user sees as empty. */
const SYSTEM_FILES = ['.DS_Store', 'lost+found'];
/** A shard and its draft. */
const DISK_BYTES_PER_BYTE = 6.5;

export function isIndexPart(name: string): boolean {
  return name === MANIFEST_FILE || isWorkFolder(name) || isShardOrSourceList(name);
}

function isShardOrSourceList(name: string): boolean {
  return placeOfShard(name) !== undefined || SOURCE_LIST_FILE.test(name);
}

function notAnIndex(path: string, what: string): SuffixkitError {
  return new SuffixkitError(
    'OUTPUT_EXISTS',
    `${path} ${what}, so it is not overwritten; choose another output, or remove it`,
  );
}

/** The manifest in `path`, if there is a sound one. Throws unless a build may write there. */
function inspect(path: string, append: boolean): Manifest | undefined {
  if (!lstatSync(path, { throwIfNoEntry: false })) return undefined;
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) {
    throw notAnIndex(path, 'exists and is not an index folder');
  }
  const names = readdirSync(path);
  if (!names.includes(MANIFEST_FILE)) {
    if (names.every((name) => isIndexPart(name) || SYSTEM_FILES.includes(name))) return undefined;
    throw notAnIndex(path, 'holds other files and is not an index');
  }
  try {
    const manifest = readManifest(path);
    if (append) openShards(path, manifest).close();
    return manifest;
  } catch (error) {
    const code = errorCodeOf(error);
    if (code === 'NOT_AN_INDEX')
      throw notAnIndex(path, `is not an index, despite its ${MANIFEST_FILE}`);
    if (!append && (code === 'INDEX_DAMAGED' || code === 'INDEX_TRUNCATED')) return undefined;
    throw error;
  }
}

/** Makes the names in a folder outlast a power cut, where the system lets a folder be flushed. */
function flushFolder(folder: string): void {
  if (process.platform === 'win32') return;
  const descriptor = openSync(folder, 'r');
  try {
    fsyncSync(descriptor);
  } catch (error) {
    if (!['EINVAL', 'ENOTSUP'].includes(errorCodeOf(error) ?? '')) throw error;
  } finally {
    closeSync(descriptor);
  }
}

/** Makes a folder and any missing parents, so that they too outlast a power cut. */
function makeFolder(path: string): void {
  const first = resolve(mkdirSync(path, { recursive: true }) ?? path);
  for (let made = resolve(path); made.length >= first.length; made = dirname(made)) {
    try {
      flushFolder(dirname(made));
    } catch (error) {
      // A folder that may be written but not listed cannot be opened.
      if (errorCodeOf(error) !== 'EACCES') throw error;
    }
  }
}

/** For tidying up, where a failure leaves only litter, which the next build clears. */
function tryTo(tidy: () => void): void {
  try {
    tidy();
  } catch {}
}

function filesOf(manifest: Manifest | undefined): Set<string> {
  const entries = manifest
    ? [...shardsOf(manifest), ...copiesOf(manifest), ...sourceListsOf(manifest)]
    : [];
  return new Set(entries.map(({ file }) => file));
}

export class IndexWriter {
  /** A real path. */
  readonly folder: string;
  readonly workFolder: string;
  /** What the new shards are added to. Absent for a rebuild, and where there is no index yet. */
  readonly extended: Manifest | undefined;
  readonly #shownAs: string;
  readonly #lock: WriterLock;
  readonly #isNew: boolean;
  readonly #leftovers: Leftovers;
  readonly #appends: boolean;
  readonly #inUse: Set<string>;
  /** Of the next shard. It lies past every place in use, so no file stands in a manifest twice. */
  #firstPlace = 0;
  /** The shards that were there at the start, by place. */
  readonly #found = new Map<number, string[]>();

  /** Checks and locks the folder, which is made if need be. Always `close` the result. */
  static async open(path: string, append: boolean): Promise<IndexWriter> {
    let lock: WriterLock | undefined;
    try {
      const isNew = !lstatSync(path, { throwIfNoEntry: false });
      inspect(path, false);
      if (isNew) makeFolder(path);
      lock = await lockFolder(realpathSync.native(path), path);
      return new IndexWriter(path, append, lock, isNew);
    } catch (error) {
      lock?.release();
      throw writeFailed(path, error);
    }
  }

  private constructor(path: string, append: boolean, lock: WriterLock, isNew: boolean) {
    const previous = inspect(path, append);
    this.workFolder = lock.workFolder;
    this.folder = dirname(lock.workFolder);
    this.extended = append ? previous : undefined;
    this.#shownAs = path;
    this.#lock = lock;
    this.#isNew = isNew;
    this.#appends = append;
    this.#inUse = filesOf(previous);
    for (const name of filesOf(this.extended)) {
      this.#firstPlace = Math.max(this.#firstPlace, (placeOfShard(name) ?? -1) + 1);
    }
    for (const name of readdirSync(this.folder)) {
      const place = placeOfShard(name);
      if (place !== undefined) this.#found.set(place, [...(this.#found.get(place) ?? []), name]);
    }
    // Without a sound manifest, the shards may instead be all that is left of an index.
    const isNoIndex = !append && !existsSync(join(this.folder, MANIFEST_FILE));
    const unused = [...this.#found.values()].flat().filter((name) => !this.#inUse.has(name));
    this.#leftovers = new Leftovers(this.folder, previous || isNoIndex ? unused : []);
  }

  /** Clears away what earlier runs left that a build of `files` cannot reuse, or has no room for. */
  prepareFor(files: readonly InputFile[], shardSize: number): void {
    this.#leftovers.keepThoseOf(files.map(({ path }) => path));
    this.makeRoom(0, Math.min(possibleBytes(files), shardSize));
  }

  /** Gives up leftovers, from the shard of that number on, until there is room to index so much. */
  makeRoom(number: number, textBytes: number): void {
    this.#leftovers.makeRoom(DISK_BYTES_PER_BYTE * textBytes, this.#firstPlace + number);
  }

  /** The shard of that number is finished, so the other leftovers for its place can go. */
  settle(number: number, file: string): void {
    this.#leftovers.settle(this.#firstPlace + number, file);
  }

  /** Where this build's shard of that number goes. */
  slot(number: number): ShardSlot {
    const { folder, workFolder } = this;
    const place = this.#firstPlace + number;
    const candidates = (this.#found.get(place) ?? []).map((name) => join(folder, name));
    return { folder, workFolder, place, candidates };
  }

  /** After a build of so many shards: the numbers of another start from 0 again. */
  passOver(count: number): void {
    this.#firstPlace += count;
  }

  /** Writes a file into the folder, whole or not at all, and after all that is there already. */
  async publish(name: string, bytes: Uint8Array): Promise<void> {
    const file = new DurableFile(this.workFolder, this.#shownAs);
    try {
      file.write(bytes, 0);
      flushFolder(this.folder);
      await file.publish(join(this.folder, name));
    } catch (error) {
      throw writeFailed(this.#shownAs, error);
    } finally {
      await file.discard();
    }
  }

  /** Switches to `manifest`, whose shards are on the disk, and removes every other shard. */
  async commit(manifest: Manifest): Promise<void> {
    const kept = filesOf(manifest);
    const found = [...this.#found.values()].flat();
    // Only now is it known whether they are the reusable work of an earlier run, or a lost index.
    if (this.#appends && !this.extended && found.some((name) => !kept.has(name))) {
      throw new SuffixkitError(
        'INDEX_DAMAGED',
        `${this.#shownAs} holds other shards but no ${MANIFEST_FILE}, so nothing can be appended to it; a build without --append replaces them`,
      );
    }
    await this.publish(MANIFEST_FILE, encodeManifest(manifest));
    writeOrFail(this.#shownAs, () => flushFolder(this.folder));
    const names = new Set([
      ...this.#inUse,
      ...readdirSync(this.folder).filter(isShardOrSourceList),
    ]);
    const gone = [...names].filter((name) => !kept.has(name));
    for (const name of gone) tryTo(() => rmSync(join(this.folder, name)));
    // They may hold text that has been purged.
    if (gone.length > 0) tryTo(() => flushFolder(this.folder));
  }

  /** Finished shards stay, for the next run to reuse. A new folder that is still empty goes. */
  close(): void {
    tryTo(() => this.#lock.release());
    if (this.#isNew) tryTo(() => rmdirSync(this.folder));
  }
}
