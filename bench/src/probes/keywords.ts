// keywords ENGINE WORDS TEXT: builds an automaton of the words, and lists their matches in the text.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { AhoCorasick } from '../../../dist/index.js';

/** Searches, and gives a way to list the matches as start and length once the clock has stopped. */
type Engine = (words: string[], text: string) => () => [number, number][];

interface Monyone {
  AhoCorasick: new (
    words: string[],
  ) => { matchInText(text: string): { begin: number; end: number }[] };
}
type Classic = new (words: string[]) => { search(text: string): [number, string[]][] };

const require = createRequire(import.meta.url);

function loadEngine(name: string): Engine {
  if (name === 'suffixkit') {
    return (words, text) => {
      const found = new AhoCorasick(words).findAll(text);
      return () => found.map(({ start, end }) => [start, end - start]);
    };
  }
  if (name === 'ahocorasick') {
    const Automaton: Classic = require(name);
    return (words, text) => {
      const found = new Automaton(words).search(text);
      return () =>
        found.flatMap(([last, ending]) =>
          ending.map(({ length }): [number, number] => [last + 1 - length, length]),
        );
    };
  }
  const peer: Monyone = require(name);
  return (words, text) => {
    const found = new peer.AhoCorasick(words).matchInText(text);
    return () => found.map(({ begin, end }) => [begin, end - begin]);
  };
}

const [name, wordsPath, textPath] = process.argv.slice(2);
const engine = loadEngine(name);
const words = readFileSync(wordsPath, 'latin1').split('\n');
const text = readFileSync(textPath, 'latin1');
const started = performance.now();
const list = engine(words, text);
const seconds = (performance.now() - started) / 1000;
const peakBytes = process.resourceUsage().maxRSS * 1024;
const matches = list();
const digest = matches.reduce(
  (sum, [start, length]) => (sum + Math.imul(start + 1, length)) | 0,
  0,
);
console.log(JSON.stringify({ seconds, peakBytes, count: matches.length, digest }));
