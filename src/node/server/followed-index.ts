import { statSync } from 'node:fs';
import { join } from 'node:path';
import { MANIFEST_FILE } from '../store/manifest.js';
import type { StoredIndex } from '../store/stored-index.js';

/** Changes whenever the index does, since a manifest is only ever replaced whole. */
function stampOf(path: string): string {
  try {
    const file = statSync(path).isDirectory() ? join(path, MANIFEST_FILE) : path;
    const { ino, size, mtimeMs } = statSync(file);
    return `${ino} ${size} ${mtimeMs}`;
  } catch {
    return '';
  }
}

/** An index that is opened again after an append or a rebuild, so all threads agree on it. */
export class FollowedIndex<Index extends StoredIndex> {
  readonly #path: string;
  readonly #open: (path: string) => Index;
  readonly #checkEveryMs: number;
  #checkedAt = 0;
  #stamp = '';
  #index: Index | undefined;

  constructor(path: string, open: (path: string) => Index, checkEveryMs: number) {
    this.#open = open;
    this.#path = path;
    this.#checkEveryMs = checkEveryMs;
  }

  /** Valid until the next call. */
  current(): Index {
    const now = performance.now();
    if (this.#index && now - this.#checkedAt < this.#checkEveryMs) return this.#index;
    this.#checkedAt = now;
    const stamp = stampOf(this.#path);
    if (stamp !== this.#stamp) this.close();
    this.#stamp = stamp;
    this.#index ??= this.#open(this.#path);
    return this.#index;
  }

  /** The next call of `current` opens it again. */
  close(): void {
    this.#index?.close();
    this.#index = undefined;
  }
}
