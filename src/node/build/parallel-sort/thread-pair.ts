import { Worker } from 'node:worker_threads';
import {
  type SortExports,
  type SortSettings,
  sortIn,
} from '../../../arrays/constructions/sort-kernel.js';
import { compileKernel, type Kernel } from '../../../base/kernel.js';
import { binary } from '../../../generated/sort-shared.js';
import type { SymbolWidth } from '../../../text/sequence.js';
import { THREAD_LIMITS } from '../../thread-budget.js';

export interface SharedSortExports extends SortExports {
  help(start: number, end: number): void;
  setPatience(milliseconds: number): void;
}

/** Calls the helper. When idle, it makes the system supply the pages of this range. */
export interface Summons {
  start: number;
  end: number;
}

export interface PairSettings extends SortSettings {
  /** How long to wait for one chunk before the helper is taken for dead, in milliseconds. */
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
      resourceLimits: THREAD_LIMITS,
    });
    // Sorting goes on without a helper that has failed.
    this.helper.on('error', () => {}).unref();
  }

  /** The memory must be large enough for such a text. */
  summon(length: number, width: SymbolWidth): void {
    const start = this.exports.suffixesAddress();
    const end = (this.exports.textAddress(length) >>> 0) + length * width;
    this.helper.postMessage({ start, end } satisfies Summons);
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
    this.summon(length, width);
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
