/**
 * Stands in for the prefetch that WebAssembly lacks. The load could trap, so no compiler may drop
 * it. Call it in a loop that does little else: then dozens of cache misses are under way at once.
 */
export function readAhead(address: usize): void {
  load<u8>(address);
}
