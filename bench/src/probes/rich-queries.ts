// rich-queries INDEX QUERIES: opens the index, and asks each query of a JSON list once.
import type { QueryOptions } from '../../../dist/index.js';
import { openIndex } from '../../../dist/node/index.js';

const [path, list] = process.argv.slice(2);
const queries: { pattern: string; isRegex?: boolean; options?: QueryOptions }[] = JSON.parse(list);
const index = openIndex(path);
const times: number[] = [];
const counts = queries.map(({ pattern, isRegex, options }) => {
  const started = performance.now();
  const { length } = index.locate(isRegex ? new RegExp(pattern) : pattern, options);
  times.push((performance.now() - started) / 1000);
  return length;
});
const seconds = times.reduce((sum, time) => sum + time, 0) / times.length;
console.log(JSON.stringify({ seconds, times, counts }));
