import { type Kernel, reserve, startKernel } from './kernel.js';

/** Jobs that fit this much memory share one instance per kernel, which is kept for good. */
const MOST_SHARED_BYTES = 6 * 2 ** 20;
/** Up to here the result is copied out, so that the rest of the memory can be collected. */
const MOST_COPIED_BYTES = 64 * 2 ** 20;

let idle: Map<string, Kernel<unknown>> | undefined;
let memories: WeakMap<ArrayBufferLike, WebAssembly.Memory> | undefined;

/** The memory behind a result that was left as a view. The rest of it is free to use. */
export function memoryOf(result: Int32Array): WebAssembly.Memory | undefined {
  return memories?.get(result.buffer);
}

/**
 * Runs `job` on a kernel whose memory reaches `end`, or returns undefined if there is none to be
 * had. A large result stays a view of a memory of its own, since a copy would nearly double the
 * peak. That memory never grows again, so the view is never detached.
 */
export function runKernel<Exports>(
  binary: string,
  end: number,
  job: (kernel: Kernel<Exports>) => Int32Array,
): Int32Array | undefined {
  if (end > MOST_SHARED_BYTES) {
    const kernel = startKernel<Exports>(binary, end);
    const result = kernel && job(kernel);
    if (!result || end <= MOST_COPIED_BYTES) return result?.slice();
    memories ??= new WeakMap();
    memories.set(result.buffer, kernel.memory);
    return result;
  }
  idle ??= new Map();
  const kernel = (idle.get(binary) as Kernel<Exports> | undefined) ?? startKernel<Exports>(binary);
  if (!kernel) return undefined;
  idle.delete(binary);
  try {
    reserve(kernel, end);
    return job(kernel).slice();
  } finally {
    idle.set(binary, kernel);
  }
}
