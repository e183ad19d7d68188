import { strictEqual } from 'node:assert';
import { readFileSync, writeFileSync } from 'node:fs';
import { type CorpusName, corpus, MB } from '../corpora.js';
import {
  medians,
  type Row,
  type Run,
  run,
  runProbe,
  runSuffixkit,
  type Suite,
  timeRow,
} from '../measure.js';
import { peerCommand, scratch } from '../workspace.js';

const LENGTH = 20_000;
const PEER = 'fastest-levenshtein';

function passage(name: CorpusName, start: number, length: number = LENGTH): string {
  return readFileSync(corpus(name))
    .toString('latin1', start, start + length)
    .replaceAll('\n', ' ');
}

function race(what: string, lines: string[], target?: { atLeast: number }): Row {
  const path = scratch('lines.txt');
  writeFileSync(path, lines.join('\n'), 'latin1');
  const probe = (name: string) => (): Run & { total: number } => runProbe('distance', [name, path]);
  const [ours, peer] = medians(probe('suffixkit'), probe(PEER));
  strictEqual(ours.total, peer.total);
  return timeRow(
    `editDistance, ${what}`,
    ours.seconds,
    { name: PEER, seconds: peer.seconds },
    target,
  );
}

/** FASTA files of some bases, and of a copy in which every `spacing`th on average is edited. */
function editedPair(length: number, spacing: number): string[] {
  const bases = passage('dna', MB, 2 * length)
    .replace(/[^ACGT]/g, '')
    .slice(0, length);
  let state = 1;
  const random = (below: number): number => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * below);
  };
  const edit = (base: string): string =>
    ['', base + 'ACGT'[random(4)], 'ACGT'.replace(base, '')[random(3)]][random(3)];
  const copy = bases.replace(/./g, (base) => (random(spacing) === 0 ? edit(base) : base));
  return [bases, copy].map((sequence, side) => {
    const path = scratch(`${side}.fa`);
    writeFileSync(path, `>${side}\n${sequence}\n`);
    return path;
  });
}

/** Both print the whole alignment. */
function raceEdlib(what: string, files: string[], target?: { atMost: number }): Row {
  const [ours, peer] = medians(
    () => runSuffixkit(['align', ...files, '--match', '0']),
    () => run(peerCommand('edlib-aligner'), ['-p', ...files]),
  );
  strictEqual(/^score: -(\d+)/.exec(ours.stdout)?.[1], /score = (\d+)/.exec(peer.stdout)?.[1]);
  const theirs = { name: 'edlib-aligner -p', seconds: peer.seconds };
  return timeRow(`align, unit costs, ${what}`, ours.seconds, theirs, target);
}

/** The full table takes minutes, so it runs once. It finds the score alone, and no path. */
function raceTable(
  what: string,
  scores: string,
  files: string[],
  target?: { atLeast: number },
): Row {
  const probe = (engine: string): Run & { score: number } =>
    runProbe('affine', [engine, scores, ...files]);
  const [ours] = medians(() => probe('suffixkit'));
  const table = probe('table');
  strictEqual(ours.score, table.score);
  const theirs = { name: 'one pass of the full table', seconds: table.seconds };
  return timeRow(`align, affine gaps, ${what}`, ours.seconds, theirs, target);
}

export const suite: Suite = {
  unit: (): Row[] => [
    raceEdlib('a million bases, 1% edits', editedPair(1e6, 100), { atMost: 3 }),
    raceEdlib('100,000 bases, 20% edits', editedPair(1e5, 5)),
  ],

  affine: (): Row[] => [
    raceTable('100,000 bases, 1% edits', 'uniform', editedPair(1e5, 100), { atLeast: 50 }),
  ],

  matrix: (): Row[] => [
    raceTable('a matrix, 30,000 bases, 1% edits', 'matrix', editedPair(3e4, 100)),
    raceTable('a matrix, 10,000 bases, 50% edits', 'matrix', editedPair(1e4, 2)),
  ],

  unrelated: (): Row[] =>
    (['english', 'dna'] as const).map((name) =>
      race(
        `two unrelated 20,000-symbol strings of ${name}`,
        [passage(name, MB), passage(name, 2 * MB)],
        { atLeast: 2 },
      ),
    ),

  alike(): Row[] {
    const original = passage('dna', MB);
    const edited = original.replaceAll('ACG', 'AG').replaceAll('TTA', 'TCTA');
    return [race('20,000 bases and an edited copy', [original, edited], { atLeast: 2 })];
  },

  words: (): Row[] => [
    race('each word of 8 MB of english and the next', passage('english', MB, 8 * MB).split(/ +/)),
  ],
};
