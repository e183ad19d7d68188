import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { type CorpusName, corpus, MB } from '../corpora.js';
import { codeIndex } from '../indexes.js';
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

const QUERY_COUNT = 10;

interface Found {
  start: number;
  end: number;
  errors: number;
}
type Scan = Run & { matches: Found[] };

/** The first 16 MB of a corpus, as a file. */
function sample(name: CorpusName): { path: string; text: string } {
  const path = scratch(`${name}.txt`);
  const text = readFileSync(corpus(name))
    .subarray(0, 16 * MB)
    .toString()
    .replaceAll('\ufffd', '?');
  writeFileSync(path, text);
  return { path, text };
}

function raceScans(ours: string, peer: string, args: string[]): [Scan, Scan] {
  return medians<[Scan, Scan]>(
    () => runProbe('scan', [ours, ...args]),
    () => runProbe('scan', [peer, ...args]),
  );
}

/** One substitution and one deletion, which leaves one symbol fewer. */
function misspell(text: string): string {
  const third = Math.floor(text.length / 3);
  return `${text.slice(0, third)}q${text.slice(third + 1, 2 * third)}${text.slice(2 * third + 1)}`;
}

function approximateScan(name: CorpusName, length: number, errors: number): Row {
  const { path, text } = sample(name);
  const start = text.indexOf('a', text.length / 2) + 1 || text.length / 2;
  const pattern = misspell(text.slice(start, start + length + 1));
  const peer = 'approx-string-match';
  const [ours, theirs] = raceScans('ApproximateMatcher', peer, [path, pattern, String(errors)]);
  // The peer gives only the matches with the fewest errors, once for each end that they can have.
  const fewest = Math.min(...ours.matches.map((match) => match.errors));
  const best = ours.matches.filter((match) => match.errors === fewest);
  const isAmong = (others: Found[], match: Found): boolean =>
    others.some((it) => it.errors === fewest && it.start < match.end && match.start < it.end);
  assert.ok(best.length > 0 && best.every((match) => isAmong(theirs.matches, match)));
  assert.ok(theirs.matches.every((match) => isAmong(best, match)));
  const what = `Approximate scan, ${length} symbols with ${errors} errors, 16 MB of ${name}`;
  return timeRow(what, ours.seconds, { name: peer, ...theirs }, { atLeast: 2 });
}

function regexScans(name: CorpusName, sources: string[]): Row[] {
  const { path } = sample(name);
  return sources.map((source) => {
    const [ours, theirs] = raceScans('RegexMatcher', 're2js', [path, source]);
    assert.deepEqual(ours.matches, theirs.matches);
    const what = `Regular expression scan, \`${source.replaceAll('|', '\\|')}\`, 16 MB of ${name}`;
    return timeRow(what, ours.seconds, { name: 're2js', ...theirs }, { atLeast: 3 });
  });
}

/** The first match of `shape` after each of some evenly spread places in the code corpus. */
function pickFromCode(shape: RegExp): string[] {
  const code = readFileSync(corpus('code'), 'latin1');
  return Array.from({ length: QUERY_COUNT }, (_, place) => {
    shape.lastIndex = Math.floor(((place + 0.5) * code.length) / QUERY_COUNT);
    return (shape.exec(code) as RegExpExecArray)[0];
  });
}

/** One process for each query, on both sides. */
function raceIndex(
  what: string,
  patterns: string[],
  flags: string[],
  peer: { name: string; run(pattern: string): Run },
): Row {
  type Timed = { seconds: number; counts: number[] };
  const timeAll = (runOne: (pattern: string) => Run) => (): Timed => {
    const runs = patterns.map(runOne);
    const seconds = runs.reduce((sum, one) => sum + one.seconds, 0) / runs.length;
    return { seconds, counts: runs.map(({ stdout }) => Number(stdout)) };
  };
  const [ours, theirs] = medians<[Timed, Timed]>(
    timeAll((pattern) => runSuffixkit(['count', ...flags, '--', pattern, codeIndex()])),
    timeAll(peer.run),
  );
  assert.deepEqual(ours.counts, theirs.counts);
  const title = `count in the code index, ${what}, whole process, mean of ${patterns.length}`;
  return timeRow(title, ours.seconds, { name: peer.name, ...theirs });
}

function ripgrep(flag: string): { name: string; run(pattern: string): Run } {
  const flags = ['--count-matches', '--text', flag, '-e'];
  return {
    name: 'ripgrep',
    run: (pattern: string): Run =>
      run(peerCommand('rg', 'ripgrep'), [...flags, pattern, corpus('code')]),
  };
}

function ownScan(pattern: string): Run {
  return runSuffixkit(['count', '--errors', '2', '--', pattern, corpus('code')]);
}

export const suite: Suite = {
  approximate: (): Row[] => [
    approximateScan('english', 24, 2),
    approximateScan('dna', 24, 3),
    approximateScan('dna', 100, 10),
  ],

  regex: (): Row[] => [
    ...regexScans('english', [
      '[a-z]+ing\\b',
      'whale|dolphin|porpoise',
      '\\d{4}-\\d{2,4}',
      'Shak\\w*',
    ]),
    ...regexScans('code', ['\\w+_lock\\(&\\w+->\\w+\\)']),
  ],

  index(): Row[] {
    const names = pickFromCode(/\b[a-z]+_[a-z_]{12,}\b/g);
    const caseless = names.map((name) => name.toUpperCase());
    const regexes = names.map((name) => `[a-z_]*${name.slice(2)}[a-z0-9_]*\\b`);
    const misspelt = pickFromCode(/\b[a-z]+_[a-z_]{8}[ -~]{16}/g).map((text) =>
      misspell(text.slice(0, 25)),
    );
    const scan = { name: 'the same command on the file', run: ownScan };
    return [
      raceIndex('an identifier, ignoring case', caseless, ['-i'], ripgrep('-i')),
      raceIndex('a regular expression around an identifier', regexes, ['-E'], ripgrep('-s')),
      raceIndex('24 symbols with 2 errors', misspelt, ['--errors', '2'], scan),
    ];
  },
};
