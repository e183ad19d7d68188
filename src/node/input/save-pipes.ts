import { mkdir, stat, writeFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { writeFailed } from '../file-errors.js';
import { BLOCK_BYTES, storedBlocks } from './blocks.js';
import type { InputList } from './listing/list-inputs.js';

/**
 * Copies standard input and each pipe of `list` into `folder`, and points the list at the copies,
 * which can be read twice and by other processes. The documents keep their names.
 */
export async function savePipes(list: InputList, folder: string): Promise<void> {
  for (const [at, file] of list.files.entries()) {
    if (!file.pipe) continue;
    const copy = resolve(folder, `input-${at}.part`);
    try {
      await mkdir(folder, { recursive: true });
      await writeFile(copy, storedBlocks(file, list.base, Buffer.allocUnsafe(BLOCK_BYTES)));
    } catch (error) {
      throw writeFailed(copy, error);
    }
    const { size, mtimeMs } = await stat(copy);
    delete file.pipe;
    Object.assign(file, { copy, size, modified: mtimeMs });
  }
}
