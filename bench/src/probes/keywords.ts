// keywords ENGINE WORDS TEXT AGAIN: builds an automaton of the words, lists their matches in the
// text, and then searches AGAIN more times. ENGINE is one of our two methods, or a package.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { AhoCorasick } from '../../../dist/index.js';

/** Searches, and gives a way to list the matches as start and length once the clock has stopped. */
type Search = (text: string) => () => [number, number][];

type Classic = new (words: string[]) => { search(text: string): [number, string[]][] };
type Monyone = new (
  words: string[],
) => { matchInText(text: string): { begin: number; end: number }[] };

const require = createRequire(import.meta.url);

function buildOurs(words: string[]): Search {
  const automaton = new AhoCorasick(words);
  return (text) => {
    const found = automaton.findAll(text);
    return () => found.map(({ start, end }) => [start, end - start]);
  };
}

function buildFlat(words: string[]): Search {
  const automaton = new AhoCorasick(words);
  return (text) => {
    const { starts, ends } = automaton.findAllFlat(text);
    return () => Array.from(starts, (start, place) => [start, ends[place] - start]);
  };
}

function buildClassic(Automaton: Classic, words: string[]): Search {
  const automaton = new Automaton(words);
  return (text) => {
    const found = automaton.search(text);
    return () =>
      found.flatMap(([last, ending]) =>
        ending.map(({ length }): [number, number] => [last + 1 - length, length]),
      );
  };
}

function buildMonyone(Automaton: Monyone, words: string[]): Search {
  const automaton = new Automaton(words);
  return (text) => {
    const found = automaton.matchInText(text);
    return () => found.map(({ begin, end }) => [begin, end - begin]);
  };
}

function timed<T>(work: () => T): [T, number] {
  const started = performance.now();
  return [work(), (performance.now() - started) / 1000];
}

const [name, wordsPath, textPath, again] = process.argv.slice(2);
const words = readFileSync(wordsPath, 'latin1').split('\n');
const text = readFileSync(textPath, 'latin1');
const peer = name.startsWith('findAll') ? undefined : require(name);
const [search, buildSeconds] = timed(() => {
  if (!peer) return name === 'findAll' ? buildOurs(words) : buildFlat(words);
  return name === 'ahocorasick' ? buildClassic(peer, words) : buildMonyone(peer.AhoCorasick, words);
});
const [list, firstSeconds] = timed(() => search(text));
const peakBytes = process.resourceUsage().maxRSS * 1024;
const later = Array.from({ length: Number(again) }, () => timed(() => search(text))[1]).sort(
  (a, b) => a - b,
);
const matches = list();
const digest = matches.reduce(
  (sum, [start, length]) => (sum + Math.imul(start + 1, length)) | 0,
  0,
);
const seconds = buildSeconds + firstSeconds;
console.log(
  JSON.stringify({
    seconds,
    laterSeconds: later[later.length >> 1],
    peakBytes,
    count: matches.length,
    digest,
  }),
);
