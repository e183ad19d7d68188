// sort TEXT [LENGTH] [lcp]: times suffixArray on the first LENGTH bytes, or lcpArray after it.
import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { lcpArray, suffixArray } from '../../../dist/index.js';
import { checksumOf } from '../divsufsort.js';

const [path, length, what] = process.argv.slice(2);
const text = new Uint8Array(length ? Number(length) : statSync(path).size);
const file = openSync(path, 'r');
readSync(file, text);
closeSync(file);

let start = performance.now();
let result = suffixArray(text);
if (what === 'lcp') {
  start = performance.now();
  result = lcpArray(text, result);
}
const seconds = (performance.now() - start) / 1000;
console.log(JSON.stringify({ seconds, checksum: checksumOf(result) }));
