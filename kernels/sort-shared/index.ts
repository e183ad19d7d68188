// The sorting kernel again, compiled for a memory that two threads share.
export { sort, suffixesAddress, textAddress } from '../sort/index';
export { help, setPatience } from '../sort/threads';

const PAGE_BYTES = 4096;

/** Makes the system supply these pages now. Adding 0 is safe beside a thread that writes there. */
export function touchPages(start: usize, end: usize): void {
  for (let address = start; address < end; address += PAGE_BYTES) atomic.add<u8>(address, 0);
}
