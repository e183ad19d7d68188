// resident-count INDEX PATTERNS LENGTH: seconds per count, in an index held as `serve` holds it.
import { readFileSync } from 'node:fs';
import { openResident } from '../../../dist/node/server/resident-index.js';
import { DiskIndex } from '../../../dist/node/store/open-index.js';

const [path, patternsPath, length] = process.argv.slice(2);
// The constructor is internal, so the declarations leave it out.
const index: DiskIndex = Reflect.construct(DiskIndex, [openResident(path, Infinity)]);
const packed = readFileSync(patternsPath);
const width = Number(length);
const patterns = Array.from({ length: packed.length / width }, (_, number) =>
  packed.subarray(number * width, (number + 1) * width),
);

const start = performance.now();
const total = patterns.reduce((sum, pattern) => sum + index.count(pattern), 0);
const seconds = (performance.now() - start) / 1000 / patterns.length;
console.log(JSON.stringify({ seconds, total }));
