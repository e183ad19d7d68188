/**
 * Stands in for the prefetch that WebAssembly lacks. The load could trap, so no compiler may drop
 * it. Call it in a loop that does little else: then dozens of cache misses are under way at once.
 * `T` should span all the bytes that will be read, as they may lie in two cache lines.
 */
export function readAhead<T = u8>(address: usize): void {
  load<T>(address);
}

/** Reads ahead every cache line of a range. */
export function readRangeAhead(start: usize, bytes: usize): void {
  for (let offset: usize = 0; offset < bytes; offset += 64) readAhead(start + offset);
}
