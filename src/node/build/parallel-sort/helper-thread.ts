// The second thread of a sort. The kernel hands out the work, so this only lets it in.
import { parentPort, workerData } from 'node:worker_threads';
import type { SharedSortExports, Summons } from './thread-pair.js';

const { module, memory } = workerData as { module: WebAssembly.Module; memory: WebAssembly.Memory };
const kernel = new WebAssembly.Instance(module, { env: { memory } })
  .exports as unknown as SharedSortExports;

parentPort?.on('message', ({ start, end }: Summons) => kernel.help(start, end));
