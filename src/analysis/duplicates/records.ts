// An external sort of small records by key, which keeps their order within a key.
//
// A record is a few words, the first being 256 times its key plus its size. A file holds records
// sorted by key, after a table of where each *group* of keys starts. One task reads one group.
import { viewBytes } from '../../text/sequence.js';
import type { Workspace } from './workspace.js';

const MAX_RECORD_WORDS = 255;
const NO_KEY = 2 ** 24;

function halvesOf(words: Int32Array): Uint16Array {
  return new Uint16Array(words.buffer, 0, 2 * words.length);
}

export class RecordWriter {
  readonly words: Int32Array;
  /** The same memory as `words`. */
  readonly halves: Uint16Array;
  readonly #workspace: Workspace;
  readonly #prefix: string;
  readonly #groupCount: number;
  readonly #groupKeys: number;
  readonly #keyWords: Int32Array;
  #length = 0;
  #fileCount = 0;

  /** Writers that are open at once need different names for their `buffer`. */
  constructor(
    workspace: Workspace,
    prefix: string,
    groupCount: number,
    groupKeys: number,
    buffer: string = 'written',
  ) {
    this.words = workspace.buffers.words(buffer, workspace.plan.bufferBytes);
    this.halves = halvesOf(this.words);
    this.#workspace = workspace;
    this.#prefix = prefix;
    this.#groupCount = groupCount;
    this.#groupKeys = groupKeys;
    this.#keyWords = new Int32Array(groupCount * groupKeys + 1);
  }

  /** Starts a record of `size` words, and gives its place. The caller fills all but the first. */
  add(key: number, size: number): number {
    if (this.#length + size > this.words.length) this.#flush();
    const at = this.#length;
    this.words[at] = (key << 8) | size;
    this.#keyWords[key] += size;
    this.#length = at + size;
    return at;
  }

  /** Adds the whole records that fill the first `length` words of `records`. */
  addAll(records: Int32Array, length: number): void {
    const keyWords = this.#keyWords;
    for (let from = 0; from < length; ) {
      const limit = Math.min(length, from + this.words.length - this.#length);
      let to = from;
      for (; to < limit && to + (records[to] & 255) <= limit; to += records[to] & 255) {
        keyWords[records[to] >>> 8] += records[to] & 255;
      }
      this.words.set(records.subarray(from, to), this.#length);
      this.#length += to - from;
      if (to < length) this.#flush();
      from = to;
    }
  }

  /** Gives the number of files written. */
  finish(): number {
    if (this.#length > 0) this.#flush();
    return this.#fileCount;
  }

  #flush(): void {
    const { buffers, plan, scratch } = this.#workspace;
    const starts = this.#keyWords;
    for (let key = 0, sum = 0; key < starts.length; key++) {
      const size = starts[key];
      starts[key] = sum;
      sum += size;
    }
    const table = new Int32Array(this.#groupCount + 1).map(
      (_, group) => this.#groupCount + 1 + starts[group * this.#groupKeys],
    );
    const sorted = buffers.words('sorted', plan.bufferBytes).subarray(0, this.#length);
    distribute(this.words, sorted, starts);
    scratch.write(this.#prefix + this.#fileCount++, [viewBytes(table), viewBytes(sorted)]);
    starts.fill(0);
    this.#length = 0;
  }
}

function distribute(words: Int32Array, sorted: Int32Array, starts: Int32Array): void {
  for (let from = 0; from < sorted.length; ) {
    const key = words[from] >>> 8;
    const end = from + (words[from] & 255);
    let to = starts[key];
    while (from < end) sorted[to++] = words[from++];
    starts[key] = to;
  }
}

export interface RecordVisitor {
  /** The arrays are one memory, and hold the record only during the call. */
  visit(words: Int32Array, halves: Uint16Array, at: number): void;
  endKey(key: number): void;
}

/** One group of one file, read through its own share of a buffer. */
class Cursor {
  /** The place in the buffer of the record at hand. */
  at = 0;
  #filled = 0;
  /** In the file: the word that `#filled` stands for, and the end of the group. */
  #next: number;
  readonly #end: number;
  readonly #read: (word: number, into: Int32Array) => void;
  readonly #words: Int32Array;
  readonly #first: number;
  readonly #share: number;

  constructor(
    read: (word: number, into: Int32Array) => void,
    group: number,
    words: Int32Array,
    first: number,
    share: number,
  ) {
    const bounds = new Int32Array(2);
    read(group, bounds);
    this.#next = bounds[0];
    this.#end = bounds[1];
    this.#read = read;
    this.#words = words;
    this.#first = first;
    this.#share = share;
  }

  /** Makes sure that the record at hand is whole in the buffer, and gives its key. */
  key(): number {
    const left = this.#filled - this.at;
    if (left === 0 || left < (this.#words[this.at] & 255)) {
      const from = this.#next - left;
      if (from === this.#end) return NO_KEY;
      this.#next = Math.min(from + this.#share, this.#end);
      this.at = this.#first;
      this.#filled = this.at + this.#next - from;
      this.#read(from, this.#words.subarray(this.at, this.#filled));
    }
    return this.#words[this.at] >>> 8;
  }
}

/** Visits one group of `files`: key by key, and within a key in the order of writing. */
export function readRecords(
  { buffers, plan, scratch }: Workspace,
  files: readonly string[],
  group: number,
  visitor: RecordVisitor,
): void {
  if (files.length === 0) return;
  const share = Math.max(Math.floor(plan.bufferBytes / 4 / files.length), MAX_RECORD_WORDS);
  const words = buffers.words('read', 4 * share * files.length);
  const halves = halvesOf(words);
  const cursors = files.map((name, file) => {
    const read = (word: number, into: Int32Array): void =>
      scratch.read(name, 4 * word, viewBytes(into));
    return new Cursor(read, group, words, file * share, share);
  });
  const keys = Int32Array.from(cursors, (cursor) => cursor.key());
  for (let key = keys.reduce((a, b) => Math.min(a, b)); key !== NO_KEY; ) {
    let nextKey = NO_KEY;
    for (let file = 0; file < keys.length; file++) {
      while (keys[file] === key) {
        const cursor = cursors[file];
        visitor.visit(words, halves, cursor.at);
        cursor.at += words[cursor.at] & 255;
        keys[file] = cursor.key();
      }
      nextKey = Math.min(nextKey, keys[file]);
    }
    visitor.endKey(key);
    key = nextKey;
  }
}
