// sort-tokens FILE: times suffixArray on a file of 16-bit tokens, and then checks the result.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { rankArray, suffixArray } from '../../../dist/index.js';

const bytes = readFileSync(process.argv[2]);
const tokens = new Uint16Array(bytes.buffer, bytes.byteOffset, bytes.length / 2);
const { length } = tokens;

const start = performance.now();
const suffixes = suffixArray(tokens);
const seconds = (performance.now() - start) / 1000;
const peakBytes = 1024 * process.resourceUsage().maxRSS;

// A permutation is the suffix array if neighbours are ordered by one token, and then by the rest.
assert.equal(suffixes.length, length);
const ranks = rankArray(suffixes);
const rankAfter = (position: number): number => (position + 1 < length ? ranks[position + 1] : -1);
let distinct = 1;
for (let rank = 1; rank < length; rank++) {
  const left = suffixes[rank - 1];
  const right = suffixes[rank];
  if (tokens[left] < tokens[right]) distinct++;
  else assert.ok(tokens[left] === tokens[right] && rankAfter(left) < rankAfter(right));
}
console.log(JSON.stringify({ seconds, peakBytes, length, distinct }));
