// What the bundled command loads when it meets a compact shard.
import { zstdDecoder } from '../node/zstd/decoder.js';
import { tuneNode20 } from './tune-node-20.js';

export { openCompactShard } from '../node/store/compact-reader.js';

/** Roughly the bytes of code that a function runs before V8 optimises it. */
const NODE_20_BUDGET = 1_800_000;
/** It lasts for a few megabytes of text. */
const ZSTD_BUDGET = 1_000_000_000;

// Node 20 starts to optimise zstd after a few blocks, and cannot exit until that is done, some 90 ms
// later. An instance takes its budget as it starts, so the other kernels keep theirs.
if (tuneNode20(`--wasm-tiering-budget=${ZSTD_BUDGET}`)) {
  zstdDecoder();
  tuneNode20(`--wasm-tiering-budget=${NODE_20_BUDGET}`);
}
