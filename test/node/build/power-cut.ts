// A disk that keeps no more than it must. A file keeps the data that it had at its last flush. A
// folder keeps the names that it had at its last flush, and any subset of the changes since.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import { expect } from 'vitest';
import { script } from '../../support/limits.js';
import { startNode } from './support.js';

export type Operation =
  | [call: 'create' | 'mkdir' | 'flush' | 'remove', path: string]
  | [call: 'write', path: string, offset: number, hex: string]
  | [call: 'rename', path: string, target: string];

/** By path: a file's bytes in hex, or null for a folder. Parents come first. */
export type Image = Record<string, string | null>;

const RECORDER = `
  import fs from 'node:fs';
  import { syncBuiltinESMExports } from 'node:module';
  import { resolve } from 'node:path';
  const [operations, opened] = [[], new Map()];
  let depth = 0;
  const after = (name, record) => {
    const real = fs[name];
    fs[name] = (...args) => {
      let result;
      depth++;
      try { result = real(...args); } finally { depth--; }
      if (depth === 0) record(result, ...args);
      return result;
    };
  };
  const log = (call, path, ...rest) => operations.push([call, resolve(path), ...rest]);
  after('openSync', (descriptor, path, flags) => {
    opened.set(descriptor, { path, end: 0 });
    if (/^w/.test(flags)) log('create', path);
  });
  after('writeSync', (length, descriptor, bytes, start, _, position) => {
    const file = opened.get(descriptor);
    const hex = Buffer.from(bytes.subarray(start, start + length)).toString('hex');
    log('write', file.path, position ?? (file.end += length) - length, hex);
  });
  after('mkdirSync', (_, path) => log('mkdir', path));
  after('renameSync', (_, path, target) => log('rename', path, resolve(target)));
  for (const name of ['fsyncSync', 'fdatasyncSync']) {
    after(name, (_, descriptor) => log('flush', opened.get(descriptor).path));
  }
  for (const name of ['rmSync', 'rmdirSync', 'unlinkSync']) after(name, (_, path) => log('remove', path));
  syncBuiltinESMExports();`;

/** What a `call` of the library does to files. It must be small enough to need no threads. */
export async function record(cwd: string, call: string): Promise<Operation[]> {
  const body = `${RECORDER} await kit.${call}; console.log(JSON.stringify(operations));`;
  const { stdout, stderr } = await startNode(cwd, script(body)).ended;
  expect(stderr).toBe('');
  return JSON.parse(stdout);
}

export function readImage(root: string): Image {
  const entries = readdirSync(root, { recursive: true, withFileTypes: true }).map((entry) => {
    const path = join(entry.parentPath, entry.name);
    return [relative(root, path), entry.isFile() ? readFileSync(path, 'hex') : null];
  });
  return Object.fromEntries(entries.sort());
}

export function writeImage(root: string, image: Image): void {
  for (const [path, hex] of Object.entries(image)) {
    if (hex === null) mkdirSync(join(root, path));
    else writeFileSync(join(root, path), hex, 'hex');
  }
}

class File {
  current = '';
  flushed = '';
}

/** A name that is given to an entry, or taken away. */
type Change = { name: string; entry?: File | Folder };

class Folder {
  changes: Change[] = [];
  flushed = 0;

  /** As it is with the flushed changes, and those others that `isKept` chooses. */
  entries(isKept = (_: Change) => true): Map<string, File | Folder> {
    const entries = new Map();
    for (const [at, change] of this.changes.entries()) {
      if (at >= this.flushed && !isKept(change)) continue;
      if (change.entry) entries.set(change.name, change.entry);
      else entries.delete(change.name);
    }
    return entries;
  }
}

export class Disk {
  readonly #root: string;
  readonly #top = new Folder();
  readonly #folders = [this.#top];

  /** All of `image` is on the disk already. */
  constructor(root: string, image: Image) {
    this.#root = root;
    for (const [name, hex] of Object.entries(image)) {
      const path = join(root, name);
      if (hex === null) this.apply(['mkdir', path]);
      else this.#name(path, Object.assign(new File(), { current: hex, flushed: hex }));
      this.apply(['flush', dirname(path)]);
    }
  }

  apply(operation: Operation): void {
    const [call, path] = operation;
    const entry = this.#find(path);
    if (call === 'create') {
      // Opening a file that exists empties it, and that may reach the disk at once.
      if (entry) Object.assign(entry, new File());
      else this.#name(path, new File());
    } else if (call === 'mkdir' && !entry) {
      this.apply(['mkdir', dirname(path)]);
      this.#folders.push(new Folder());
      this.#name(path, this.#folders.at(-1));
    } else if (call === 'write') {
      const [file, start, hex] = [entry as File, 2 * operation[2], operation[3]];
      const old = file.current.padEnd(start, '0');
      file.current = old.slice(0, start) + hex + old.slice(start + hex.length);
    } else if (call === 'flush') {
      if (entry instanceof File) entry.flushed = entry.current;
      if (entry instanceof Folder) entry.flushed = entry.changes.length;
    } else if (call === 'rename' || call === 'remove') {
      if (call === 'rename') this.#name(operation[2], entry);
      this.#name(path, undefined);
    }
  }

  /** What a program sees while the power is on. */
  current(): Image {
    return this.#image('current', () => true);
  }

  /** Every way in which a power cut just now could leave it. Some may be equal. */
  *afterPowerCut(): Generator<Image> {
    const unflushed = this.#folders.flatMap((folder) => folder.changes.slice(folder.flushed));
    // No reader opens an unfinished file, so all changes to their names share one fate.
    const isUnfinished = ({ name }: Change) => name.endsWith('.part');
    const choices = unflushed.filter((change) => !isUnfinished(change));
    for (let kept = 0; kept < 2 << choices.length; kept++) {
      yield this.#image('flushed', (change) => ((kept >> (choices.indexOf(change) + 1)) & 1) === 1);
    }
  }

  #image(data: keyof File, isKept: (change: Change) => boolean): Image {
    const list = (folder: Folder, prefix: string): [string, string | null][] =>
      [...folder.entries(isKept)].flatMap(([name, entry]) =>
        entry instanceof File
          ? [[prefix + name, entry[data]]]
          : [[prefix + name, null], ...list(entry, `${prefix}${name}/`)],
      );
    return Object.fromEntries(list(this.#top, '').sort());
  }

  #find(path: string): File | Folder | undefined {
    if (path === this.#root) return this.#top;
    return (this.#find(dirname(path)) as Folder | undefined)?.entries().get(basename(path));
  }

  #name(path: string, entry: File | Folder | undefined): void {
    (this.#find(dirname(path)) as Folder).changes.push({ name: basename(path), entry });
  }
}
