// Writes that bypass the page cache. A shard's suffixes are four fifths of it, and a query reads few
// of them. Caching them all would cost a page of fresh memory for each page written, and push out
// the input files and the text, which queries do need.
import { closeSync, constants, openSync, writeSync } from 'node:fs';
import { PAGE_BYTES } from '../base/kernel.js';

/** Direct I/O takes whole blocks of the device, at addresses that are aligned alike. */
const ALIGNMENT = 4096;
const TRANSFER_BYTES = 2 ** 22;
/** Less than this is no burden on the cache. */
const FEWEST_BYTES = 2 ** 25;

/** A WebAssembly memory is the one buffer whose address is known to be aligned. */
let transfer: Uint8Array | undefined;

/**
 * Writes the whole blocks among `bytes`, which belong at `offset` of an existing file, and returns
 * the range of `bytes` that it wrote. It stops at any error, as many file systems refuse direct I/O.
 * The caller writes the rest in the usual way, and so meets any error that is real.
 */
export function writeDirect(
  path: string,
  bytes: Uint8Array,
  offset: number,
): { start: number; end: number } {
  if (bytes.length < FEWEST_BYTES || !constants.O_DIRECT) return { start: 0, end: 0 };
  const start = (ALIGNMENT - (offset % ALIGNMENT)) % ALIGNMENT;
  const last = bytes.length - ((offset + bytes.length) % ALIGNMENT);
  let end = start;
  let descriptor: number | undefined;
  try {
    transfer ??= new Uint8Array(
      new WebAssembly.Memory({ initial: TRANSFER_BYTES / PAGE_BYTES }).buffer,
    );
    descriptor = openSync(path, constants.O_WRONLY | constants.O_DIRECT);
    while (end < last) {
      const part = bytes.subarray(end, Math.min(end + TRANSFER_BYTES, last));
      transfer.set(part);
      end += writeSync(descriptor, transfer, 0, part.length, offset + end);
    }
  } catch {
    // The range says how far it came.
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
  return { start, end };
}
