// V8 aborts the process when the main thread's heap is full, so what is known to be too much for it
// is refused beforehand.

const MIB = 2 ** 20;
/** Any heap that Node runs in holds this, and asking for its size takes some milliseconds. */
const LEAST_HEAP_BYTES = 2 * MIB;

function heapBytes(): number {
  return process.getBuiltinModule('node:v8').getHeapStatistics().heap_size_limit;
}

export function heapFull(what: string = 'this input'): RangeError {
  const larger = 2 ** Math.ceil(Math.log2(heapBytes() / MIB) + 0.5);
  return new RangeError(
    `${what} needs more than Node's heap holds; give it less at a time, or raise the limit with NODE_OPTIONS=--max-old-space-size=${larger}`,
  );
}

export function checkHeapHolds(bytes: number, what: string): void {
  if (bytes > LEAST_HEAP_BYTES && bytes > heapBytes()) throw heapFull(what);
}
