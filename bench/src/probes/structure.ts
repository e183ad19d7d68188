// structure FAMILY[:ALGORITHM] TEXT [PATTERN]: the time and memory that one construction takes.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import {
  EnhancedSuffixArray,
  lcpArray,
  type SuffixArrayAlgorithm,
  SuffixTree,
  type SuffixTreeAlgorithm,
  suffixArray,
} from '../../../dist/index.js';
import { checksumOf } from '../divsufsort.js';
import { memoryInUse } from '../memory.js';

const [name, path, pattern = ''] = process.argv.slice(2);
const [family, algorithm] = name.split(':');
const text = readFileSync(path);
const suffixes = family === 'lcp' ? suffixArray(text) : undefined;

function samples(count: number): Int32Array {
  return new Int32Array(count).map((_, sample) => ((sample + 0.5) * text.length) / count);
}

function build(): Int32Array | EnhancedSuffixArray | SuffixTree {
  if (suffixes) return lcpArray(text, suffixes);
  if (family === 'enhanced') return EnhancedSuffixArray.from(text);
  if (family === 'tree')
    return SuffixTree.from(text, { algorithm: algorithm as SuffixTreeAlgorithm });
  return suffixArray(text, { algorithm: algorithm as SuffixArrayAlgorithm });
}

/** From a sample of the nodes, since a whole walk takes longer than the build. */
function checksumOfTree(tree: SuffixTree): number {
  const values = samples(1000).map((start) => {
    const parent = tree.parent(tree.leaf(start)) as number;
    return tree.stringDepth(parent) + tree.leafCount(tree.suffixLink(parent) ?? parent);
  });
  return checksumOf(values) + tree.nodeCount;
}

function checkLcp(sorted: Int32Array, lcp: Int32Array): void {
  for (const rank of samples(50)) {
    const [left, right] = [text.subarray(sorted[rank - 1]), text.subarray(sorted[rank])];
    assert.ok(left.subarray(0, lcp[rank]).equals(right.subarray(0, lcp[rank])));
    assert.notEqual(left[lcp[rank]], right[lcp[rank]]);
  }
}

function answersOf(built: ReturnType<typeof build>): { checksum: number; starts?: number[] } {
  if (built instanceof SuffixTree) {
    const starts = built.locate(pattern).map(({ start }) => start);
    return { checksum: checksumOfTree(built), starts };
  }
  if (built instanceof EnhancedSuffixArray) return { checksum: checksumOf(built.suffixes) };
  if (suffixes) checkLcp(suffixes, built);
  return { checksum: checksumOf(built) };
}

const before = await memoryInUse();
const residentBefore = process.memoryUsage.rss();
const start = performance.now();
const built = build();
const seconds = (performance.now() - start) / 1000;
const addedPeakBytes = 1024 * process.resourceUsage().maxRSS - residentBefore;
const keptBytes = (await memoryInUse()) - before;
console.log(JSON.stringify({ seconds, keptBytes, addedPeakBytes, ...answersOf(built) }));
