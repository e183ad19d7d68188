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

type Search = Run & { count: number; digest: number };

/** Distinct matches of `shape`, spread evenly over the order in which they first occur. */
function pickWords(text: string, shape: RegExp, count: number): string[] {
  const all = [...new Set(text.match(shape))];
  if (all.length < count) throw new Error(`The corpus has only ${all.length} of ${shape}`);
  return Array.from({ length: count }, (_, place) => all[Math.floor((place * all.length) / count)]);
}

/** The time to build the automaton and list every match, against the fastest of the peers. */
function race(what: string, words: string[], text: string, peers: string[], atLeast: number): Row {
  const [wordsPath, textPath] = [scratch('words.txt'), scratch('text.txt')];
  writeFileSync(wordsPath, words.join('\n'), 'latin1');
  writeFileSync(textPath, text, 'latin1');
  const [ours, ...theirs] = medians<Search[]>(
    ...['suffixkit', ...peers].map(
      (name) => (): Search => runProbe('keywords', [name, wordsPath, textPath]),
    ),
  );
  for (const { count, digest } of theirs)
    deepStrictEqual([ours.count, ours.digest], [count, digest]);
  const seconds = Math.min(...theirs.map((run) => run.seconds));
  const fastest = theirs.findIndex((run) => run.seconds === seconds);
  const row = timeRow(
    `${what}, ${ours.count} matches`,
    ours.seconds,
    { name: peers[fastest], seconds },
    { atLeast },
  );
  return {
    ...row,
    ours: `${row.ours}, ${formatBytes(ours.peakBytes)}`,
    peer: `${row.peer}, ${formatBytes(theirs[fastest].peakBytes)}`,
  };
}

export const suite: Suite = {
  words(): Row[] {
    const text = readFileSync(corpus('english'), 'latin1').slice(0, 4 * MB);
    const words = pickWords(text, /\b[a-z]{3,}\b/g, 10_000);
    return [race('Aho-Corasick, 10,000 words over 4 MB of english', words, text, PEERS, 10)];
  },

  phrases(): Row[] {
    const english = readFileSync(corpus('english'), 'latin1');
    const phrases = pickWords(english, /\b[a-z]+ [a-z]+\b/g, 500_000);
    const what = 'Aho-Corasick, 500,000 phrases over 4 MB of english';
    return [race(what, phrases, english.slice(0, 4 * MB), ['@monyone/aho-corasick'], 1)];
  },
};
