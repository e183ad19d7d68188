// sort TEXT sort|lcp: times suffixArray on a file's bytes, or lcpArray after it.
import { readFileSync } from 'node:fs';
import { lcpArray, suffixArray } from '../../../dist/index.js';
import { checksumOf } from '../divsufsort.js';

const [path, what] = process.argv.slice(2);
const text = readFileSync(path);

let start = performance.now();
let result = suffixArray(text);
if (what === 'lcp') {
  start = performance.now();
  result = lcpArray(text, result);
}
const seconds = (performance.now() - start) / 1000;
console.log(JSON.stringify({ seconds, checksum: checksumOf(result) }));
