// compact-routes INDEX QUERY...: each query by the route that it chooses, and by a scan. A query
// between slashes is a regular expression. `seconds` is the scan for the first.
import assert from 'node:assert/strict';
import { openStoredIndex } from '../../../dist/node/store/stored-index.js';
import { Search } from '../../../dist/search/query/search.js';
import { compileQuery } from '../../../dist/search/query/terms/compile.js';

const [path, ...given] = process.argv.slice(2);

/** The index is opened anew, so that no run finds the blocks of the last. */
function search(query: string, scanBias: number): { matches: number; seconds: number } {
  const { corpus, close } = openStoredIndex(path);
  const pattern = query.startsWith('/') ? new RegExp(query.slice(1, -1)) : query;
  const terms = compileQuery(corpus.kind, pattern, {});
  const start = performance.now();
  let matches = 0;
  for (const hits of new Search(corpus, terms, { scanBias }).hits()) matches += hits.length;
  const seconds = (performance.now() - start) / 1000;
  close();
  return { matches, seconds };
}

const queries = given.map((query) => {
  const scan = search(query, 0);
  const chosen = search(query, 1);
  assert.equal(chosen.matches, scan.matches);
  return { query, ...chosen, scanSeconds: scan.seconds };
});
const bytes = openStoredIndex(path).corpus.length;
console.log(JSON.stringify({ seconds: search(given[0], 0).seconds, bytes, queries }));
