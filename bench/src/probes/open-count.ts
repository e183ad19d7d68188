// open-count INDEX PATTERNS: the time of one count through an open index, per pattern and shard.
import { readFileSync } from 'node:fs';
import { openIndex } from '../../../dist/node/index.js';

const [path, patternFile] = process.argv.slice(2);
const patterns: string[] = JSON.parse(readFileSync(patternFile, 'utf8'));
const index = openIndex(path);
const { shards } = index.info();
const start = performance.now();
const counts = patterns.map((pattern) => index.count(pattern));
const seconds = (performance.now() - start) / 1000 / patterns.length / shards;
console.log(JSON.stringify({ seconds, shards, counts }));
