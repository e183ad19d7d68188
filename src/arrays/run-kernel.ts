import { type Kernel, reserve, startKernel } from '../text/kernel.js';

/** Jobs that fit this much memory share one instance per kernel. */
const SHARED_BYTES = 64 * 2 ** 20;

let idle: Map<string, Kernel<unknown>> | undefined;

/**
 * Runs `job` on a kernel whose memory reaches `end`, or returns undefined if there is none to be
 * had. A small result is copied out. A large one stays a view of a memory of its own, since a copy
 * would double the peak. That memory never grows again, so the view is never detached.
 */
export function runKernel<Exports>(
  binary: string,
  end: number,
  job: (kernel: Kernel<Exports>) => Int32Array,
): Int32Array | undefined {
  if (end > SHARED_BYTES) {
    const kernel = startKernel<Exports>(binary, end);
    return kernel && job(kernel);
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
