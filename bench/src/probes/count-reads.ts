// How many reads it takes to open an index and count one pattern.
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { openIndex } from '../../../dist/node/index.js';

const [path, pattern] = process.argv.slice(2);
const { readSync } = fs;
let reads = 0;
fs.readSync = ((...args: Parameters<typeof readSync>): number => {
  reads++;
  return readSync(...args);
}) as typeof readSync;
syncBuiltinESMExports();

const index = openIndex(path);
index.count(pattern);
console.log(JSON.stringify({ perShard: reads / index.info().shards }));
