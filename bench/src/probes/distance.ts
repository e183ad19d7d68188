// distance ENGINE FILE: the sum of the edit distances between each line of the file and the next.
import { readFileSync } from 'node:fs';
import { distance } from 'fastest-levenshtein';
import { editDistance } from '../../../dist/index.js';

const [name, path] = process.argv.slice(2);
const measure: (a: string, b: string) => number = name === 'suffixkit' ? editDistance : distance;
const lines = readFileSync(path, 'latin1').split('\n');
const started = performance.now();
let total = 0;
for (let line = 1; line < lines.length; line++) total += measure(lines[line - 1], lines[line]);
console.log(JSON.stringify({ seconds: (performance.now() - started) / 1000, total }));
