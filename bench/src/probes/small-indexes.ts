// small-indexes TEXT COUNT: builds and keeps COUNT indexes of 1 KB strings, after a first one.
import { readFileSync } from 'node:fs';
import { TextIndex } from '../../../dist/index.js';

const [path, count] = process.argv.slice(2);
const text = readFileSync(path, 'latin1');
const strings = Array.from({ length: Number(count) }, (_, number) =>
  text.slice(number * 1024, (number + 1) * 1024),
);

TextIndex.from(strings[0]);
const start = performance.now();
const indexes = strings.map((string) => TextIndex.from(string));
const seconds = (performance.now() - start) / 1000 / strings.length;
const intact = indexes.every((index, number) => index.count(strings[number]) === 1);
console.log(JSON.stringify({ seconds, intact }));
