// search-box ENGINE build|type|typos|replace TEXT COUNT: one job on COUNT records made from TEXT.
import { memoryInUse } from '../memory.js';
import { booksFrom, ENGINES, queriesFrom, seededRandom } from '../search-box.js';

const TYPED_QUERIES = 60;
const REPLACEMENTS = 1000;

const [name, job, path, count] = process.argv.slice(2);
const books = booksFrom(path, Number(count));

function secondsOf(work: () => unknown): number {
  const start = performance.now();
  work();
  return (performance.now() - start) / 1000;
}

/** `seconds` is the median keystroke. */
function type(typos: boolean): object {
  const times: number[] = [];
  for (const query of queriesFrom(books, TYPED_QUERIES, typos)) {
    for (let length = 1; length <= query.length; length++) {
      times.push(secondsOf(() => engine.search(query.slice(0, length), typos)));
    }
  }
  times.sort((a, b) => a - b);
  return { seconds: times[times.length >> 1], slowSeconds: times[Math.floor(0.99 * times.length)] };
}

function replace(): object {
  const random = seededRandom();
  const queries = queriesFrom(books, REPLACEMENTS, false);
  const seconds = secondsOf(() => {
    for (const query of queries) {
      engine.replace({ ...books[random(books.length)], id: random(books.length) });
      engine.search(query, false);
    }
  });
  return { seconds };
}

const before = await memoryInUse();
const engine = ENGINES[name]();
const seconds = secondsOf(() => engine.add(books));
const keptBytes = (await memoryInUse()) - before;
const result = job === 'build' ? {} : job === 'replace' ? replace() : type(job === 'typos');
console.log(JSON.stringify({ seconds, keptBytes, ...result }));
