// count TEXT PATTERNS LENGTH count|countMany bytes|string: seconds per pattern, from a cold start.
import { readFileSync } from 'node:fs';
import { type Sequence, TextIndex } from '../../../dist/index.js';

const [textPath, patternsPath, length, method, type] = process.argv.slice(2);
const convert = (bytes: Buffer): Sequence => (type === 'string' ? bytes.toString() : bytes);

const index = TextIndex.from(convert(readFileSync(textPath)));
const packed = readFileSync(patternsPath);
const width = Number(length);
const patterns = Array.from({ length: packed.length / width }, (_, number) =>
  convert(packed.subarray(number * width, (number + 1) * width)),
);

let total = 0;
const start = performance.now();
if (method === 'countMany') for (const count of index.countMany(patterns)) total += count;
else for (const pattern of patterns) total += index.count(pattern);
const seconds = (performance.now() - start) / 1000 / patterns.length;
console.log(JSON.stringify({ seconds, total }));
