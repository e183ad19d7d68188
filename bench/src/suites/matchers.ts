import { deepStrictEqual } from 'node:assert';
import { readFileSync, writeFileSync } from 'node:fs';
import { corpus, MB } from '../corpora.js';
import {
  formatBytes,
  medians,
  type Row,
  type Run,
  runProbe,
  type Suite,
  timeRow,
} from '../measure.js';
import { scratch } from '../workspace.js';

const PEERS = ['ahocorasick', '@monyone/aho-corasick', '@monyone/aho-corasick/fast'];

const METHODS = ['findAllFlat', 'findAll'];
const LATER_SEARCHES = 9;

type Search = Run & { laterSeconds: number; count: number; digest: number };

/** Distinct matches of `shape`, spread evenly over the order in which they first occur. */
function pickWords(text: string, shape: RegExp, count: number): string[] {
  const all = [...new Set(text.match(shape))];
  if (all.length < count) throw new Error(`The corpus has only ${all.length} of ${shape}`);
  return Array.from({ length: count }, (_, place) => all[Math.floor((place * all.length) / count)]);
}

/**
 * Times a build with its first search, and later searches, each against the fastest of the peers.
 * The peers make an object for each match, as `findAll` does and `findAllFlat` does not.
 * With `isPeerSlow` the peers run one round, and nobody searches again.
 */
function race(
  what: string,
  words: string[],
  text: string,
  peers: string[],
  isPeerSlow = false,
): Row[] {
  const [wordsPath, textPath] = [scratch('words.txt'), scratch('text.txt')];
  writeFileSync(wordsPath, words.join('\n'), 'latin1');
  writeFileSync(textPath, text, 'latin1');
  const probe = (name: string) => (): Search =>
    runProbe('keywords', [name, wordsPath, textPath, String(isPeerSlow ? 0 : LATER_SEARCHES)]);
  const runs = isPeerSlow
    ? [...medians<Search[]>(...METHODS.map(probe)), ...peers.map((name) => probe(name)())]
    : medians<Search[]>(...[...METHODS, ...peers].map(probe));
  for (const { count, digest } of runs) {
    deepStrictEqual([runs[0].count, runs[0].digest], [count, digest]);
  }
  const theirs = runs.slice(METHODS.length);
  const row = (method: string, figure: 'seconds' | 'laterSeconds'): Row => {
    const ours = runs[METHODS.indexOf(method)];
    const seconds = Math.min(...theirs.map((run) => run[figure]));
    const fastest = theirs.findIndex((run) => run[figure] === seconds);
    const isWarm = figure === 'laterSeconds';
    const isFlat = method === 'findAllFlat';
    const part = isWarm ? 'a later search' : 'build and first search';
    const unlike = isFlat ? ", into typed arrays against the peer's objects" : '';
    const title = `\`AhoCorasick.${method}\`, ${what} over 4 MB of english (${ours.count} matches): ${part}${unlike}`;
    const atLeast = isFlat && isWarm ? 10 : 1;
    const times = timeRow(title, ours[figure], { name: peers[fastest], seconds }, { atLeast });
    if (isWarm) return times;
    return {
      ...times,
      ours: `${times.ours}, ${formatBytes(ours.peakBytes)}`,
      peer: `${times.peer}, ${formatBytes(theirs[fastest].peakBytes)}`,
    };
  };
  return METHODS.flatMap((method) =>
    isPeerSlow ? [row(method, 'seconds')] : [row(method, 'seconds'), row(method, 'laterSeconds')],
  );
}

export const suite: Suite = {
  words(): Row[] {
    const english = readFileSync(corpus('english'), 'latin1');
    const words = pickWords(english, /\b[a-z]{4,}\b/g, 10_000);
    return race('10,000 words of 4 letters or more', words, english.slice(0, 4 * MB), PEERS);
  },

  /** Shorter words, all from the text itself, which match six times as often. */
  'common-words'(): Row[] {
    const text = readFileSync(corpus('english'), 'latin1').slice(0, 4 * MB);
    const words = pickWords(text, /\b[a-z]{3,}\b/g, 10_000);
    return race('10,000 words of 3 letters or more', words, text, PEERS);
  },

  phrases(): Row[] {
    const english = readFileSync(corpus('english'), 'latin1');
    const phrases = pickWords(english, /\b\w+ \w+\b/g, 500_000);
    return race(
      '500,000 phrases',
      phrases,
      english.slice(0, 4 * MB),
      ['@monyone/aho-corasick'],
      true,
    );
  },
};
