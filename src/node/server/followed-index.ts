import { statSync } from 'node:fs';
import { join } from 'node:path';
import { MANIFEST_FILE } from '../store/manifest.js';
import { openStoredIndex, type StoredIndex } from '../store/stored-index.js';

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
export class FollowedIndex {
  readonly #path: string;
  readonly #checkEveryMs: number;
  #checkedAt = 0;
  #stamp = '';
  #index: StoredIndex | undefined;

  constructor(path: string, checkEveryMs: number) {
    this.#path = path;
    this.#checkEveryMs = checkEveryMs;
  }

  /** Valid until the next call. */
  current(): StoredIndex {
    const now = performance.now();
    if (this.#index && now - this.#checkedAt < this.#checkEveryMs) return this.#index;
    this.#checkedAt = now;
    const stamp = stampOf(this.#path);
    if (stamp !== this.#stamp) this.close();
    this.#stamp = stamp;
    this.#index ??= openStoredIndex(this.#path);
    return this.#index;
  }

  close(): void {
    this.#index?.close();
    this.#index = undefined;
  }
}
