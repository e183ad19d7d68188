// count TEXT PATTERNS LENGTH bytes|string|loaded: seconds per pattern for count, then for countMany.
import { readFileSync } from 'node:fs';
import { type Sequence, TextIndex } from '../../../dist/index.js';

const [textPath, patternsPath, length, type] = process.argv.slice(2);
const convert = (bytes: Buffer): Sequence => (type === 'string' ? bytes.toString() : bytes);

const built = TextIndex.from(convert(readFileSync(textPath)));
const index = type === 'loaded' ? TextIndex.fromBytes(built.toBytes()) : built;
const packed = readFileSync(patternsPath);
const width = Number(length);
const patterns = Array.from({ length: packed.length / width }, (_, number) =>
  convert(packed.subarray(number * width, (number + 1) * width)),
);

// A loaded index prepares its fast search once it is searched often. That is timed apart.
const opened = performance.now();
if (type === 'loaded') index.countMany(patterns.slice(-patterns.length / 20));
const start = performance.now();
const total = patterns.reduce((sum, pattern) => sum + index.count(pattern), 0);
const middle = performance.now();
const manyTotal = index.countMany(patterns).reduce((sum, count) => sum + count, 0);
const perPattern = (milliseconds: number): number => milliseconds / 1000 / patterns.length;
const manySeconds = perPattern(performance.now() - middle);
const seconds = perPattern(middle - start);
const setUpSeconds = (start - opened) / 1000;
console.log(JSON.stringify({ seconds, total, manySeconds, manyTotal, setUpSeconds }));
