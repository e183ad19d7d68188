import { Worker } from 'node:worker_threads';
import { type SortExports, type SortSettings, sortIn } from '../../arrays/sort-kernel.js';
import { binary } from '../../generated/sort-shared.js';
import { compileKernel, type Kernel } from '../../text/kernel.js';
import type { SymbolWidth } from '../../text/sequence.js';

export interface SharedSortExports extends SortExports {
  help(): void;
  setPatience(milliseconds: number): void;
  touchPages(start: number, end: number): void;
}

/** Calls the helper to one sort. It first makes the system supply the pages of this range. */
export interface Summons {
  touchStart: number;
  touchEnd: number;
}

export interface PairSettings extends SortSettings {
  /** How long one thread waits for the other before it takes it for dead, in milliseconds. */
  patience?: number;
}

const FIRST_PAGES = 32;
const MOST_PAGES = 65_536;

/** A sorting kernel on a shared memory, and a helper thread that runs the same kernel. */
export class ThreadPair implements Kernel<SharedSortExports> {
  readonly exports: SharedSortExports;
  readonly memory: WebAssembly.Memory;
  readonly helper: Worker;

  /** Undefined if the runtime refuses the kernel, the memory or the thread. */
  static start(): ThreadPair | undefined {
    const module = compileKernel(binary);
    try {
      return module && new ThreadPair(module);
    } catch {
      return undefined;
    }
  }

  private constructor(module: WebAssembly.Module) {
    const memory = new WebAssembly.Memory({
      initial: FIRST_PAGES,
      maximum: MOST_PAGES,
      shared: true,
    });
    this.memory = memory;
    this.exports = new WebAssembly.Instance(module, { env: { memory } })
      .exports as unknown as SharedSortExports;
    this.helper = new Worker(new URL('./helper-thread.js', import.meta.url), {
      workerData: { module, memory },
      execArgv: [],
    });
    // Sorting goes on without a helper that has failed.
    this.helper.on('error', () => {}).unref();
  }

  /**
   * Runs `fill` and sorts. Returns undefined if the helper stopped in the middle of a task. The
   * text is then intact, but the helper may yet wake and write elsewhere: use this pair no more.
   */
  sort(
    length: number,
    width: SymbolWidth,
    fill: () => void,
    settings: PairSettings,
  ): Int32Array | undefined {
    const { exports } = this;
    exports.setPatience(settings.patience ?? 3000 + length / 20_000);
    const summons: Summons = {
      touchStart: exports.suffixesAddress(),
      touchEnd: exports.textAddress(length) >>> 0,
    };
    this.helper.postMessage(summons);
    try {
      fill();
      return sortIn(this, length, width, settings);
    } catch (error) {
      if (error instanceof WebAssembly.RuntimeError) return undefined;
      throw error;
    } finally {
      exports.setPatience(0);
    }
  }
}
