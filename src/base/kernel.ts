// Starts the WebAssembly kernels that the build inlines in hexadecimal.

export const PAGE_BYTES = 65_536;

/** A kernel's own constants lie in the first page. Callers lay out their data from here on. */
export const FIRST_FREE_ADDRESS = 65_536;

/** A running kernel. Addresses above 2 GiB come back from it as negative numbers. */
export interface Kernel<Exports> {
  readonly exports: Exports;
  readonly memory: WebAssembly.Memory;
}

let modules: Map<string, WebAssembly.Module | undefined> | undefined;

/** Four bytes at a time, as this runs once and is never optimized. */
function decodeHex(digits: string): Uint8Array {
  const padded = `${digits}000000`;
  const words = new DataView(new ArrayBuffer(padded.length / 2));
  for (let at = 0; at < digits.length; at += 8) {
    words.setUint32(at / 2, Number.parseInt(padded.slice(at, at + 8), 16));
  }
  return new Uint8Array(words.buffer, 0, digits.length / 2);
}

/** Compiled on first use. Undefined where WebAssembly is absent, forbidden or lacks SIMD. */
export function compileKernel(binary: string): WebAssembly.Module | undefined {
  modules ??= new Map();
  if (!modules.has(binary)) {
    try {
      modules.set(binary, new WebAssembly.Module(decodeHex(binary)));
    } catch {
      modules.set(binary, undefined);
    }
  }
  return modules.get(binary);
}

/** The exports of a new instance on an existing memory, or undefined if it does not compile. */
export function startKernelOn<Exports>(
  binary: string,
  memory: WebAssembly.Memory,
  imports: Record<string, (value: number) => void> = {},
): Exports | undefined {
  const module = compileKernel(binary);
  const env = { ...imports, memory };
  return module && (new WebAssembly.Instance(module, { env }).exports as Exports);
}

/**
 * A zeroed memory that reaches the address `end`, or undefined if the runtime refuses it or the
 * kernel. Each memory reserves gigabytes of address space, so small jobs should share one.
 */
export function memoryFor(binary: string, end: number): WebAssembly.Memory | undefined {
  if (!compileKernel(binary)) return undefined;
  try {
    return new WebAssembly.Memory({ initial: Math.ceil(end / PAGE_BYTES) });
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

/** A new instance on a `memoryFor` it. */
export function startKernel<Exports>(
  binary: string,
  end: number = FIRST_FREE_ADDRESS,
): Kernel<Exports> | undefined {
  const memory = memoryFor(binary, end);
  return memory && { exports: startKernelOn(binary, memory) as Exports, memory };
}

/** Grows the memory to reach the address `end`. Growing detaches the views made before. */
export function reserve({ memory }: Kernel<unknown>, end: number): ArrayBuffer {
  const missing = end - memory.buffer.byteLength;
  if (missing > 0) memory.grow(Math.ceil(missing / PAGE_BYTES));
  return memory.buffer;
}
