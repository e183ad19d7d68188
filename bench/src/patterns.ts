// The patterns that the counting benchmarks look for.
import { readFileSync, writeFileSync } from 'node:fs';
import { type CorpusName, corpus } from './corpora.js';
import { cached } from './workspace.js';

export const PATTERN_LENGTH = 20;
const PATTERN_COUNT = 500_000;

/** Substrings from seeded random places. They are ASCII, so that they serve as strings too. */
export function patternsOf(name: CorpusName): string {
  return cached(`patterns/${name}-${PATTERN_LENGTH}.bin`, (path) => {
    const text = readFileSync(corpus(name));
    const patterns: Buffer[] = [];
    for (let seed = 1; patterns.length < PATTERN_COUNT; ) {
      seed = (seed * 48271) % 0x7fffffff;
      const start = seed % (text.length - PATTERN_LENGTH);
      const pattern = text.subarray(start, start + PATTERN_LENGTH);
      if (pattern.every((byte) => byte < 0x80)) patterns.push(pattern);
    }
    writeFileSync(path, Buffer.concat(patterns));
  });
}
