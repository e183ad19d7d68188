// structure-search TEXT QUERIES: seconds per count, by each search, on the same patterns.
import { readFileSync } from 'node:fs';
import { EnhancedSuffixArray, SuffixTree, TextIndex } from '../../../dist/index.js';

const [path, queryCount] = process.argv.slice(2);
const text = new Uint8Array(readFileSync(path));

/** Copies of 30 to 40 symbols from seeded random places, side by side as if read from a file. */
function makePatterns(count: number): Uint8Array[] {
  const pool = new Uint8Array(40 * count);
  let seed = 1;
  return Array.from({ length: count }, (_, number) => {
    seed = (seed * 48271) % 0x7fffffff;
    const start = seed % (text.length - 40);
    pool.set(text.subarray(start, start + 40), 40 * number);
    return pool.subarray(40 * number, 40 * number + 30 + (number % 11));
  });
}

const patterns = makePatterns(Number(queryCount));
const index = TextIndex.from(text);
const array = EnhancedSuffixArray.from(text);
const tree = SuffixTree.from(text);
const counters: Record<string, (pattern: Uint8Array) => number> = {
  index: (pattern: Uint8Array): number => index.count(pattern),
  tree: (pattern: Uint8Array): number => tree.count(pattern),
};
for (const algorithm of ['top-down', 'binary', 'lcp'] as const) {
  const options = { algorithm };
  counters[`enhanced:${algorithm}`] = (pattern: Uint8Array): number =>
    array.count(pattern, options);
}

const searches: Record<string, { seconds: number; total: number }> = {};
for (const [name, count] of Object.entries(counters)) {
  // The first call builds the tables that a search makes on demand.
  count(patterns[0]);
  let total = 0;
  const start = performance.now();
  for (const pattern of patterns) total += count(pattern);
  searches[name] = { seconds: (performance.now() - start) / 1000 / patterns.length, total };
}
console.log(JSON.stringify({ searches }));
