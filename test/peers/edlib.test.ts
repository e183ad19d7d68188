import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { align, editDistance } from '../../src/align/index.js';
import { mutate } from '../align/oracles.js';
import { toFasta } from '../analysis/mums/genomes.js';
import { folderWith } from '../support/command.js';
import { randomString } from '../support/texts.js';

function edlibDistances(mode: string, queries: string[], target: string): number[] {
  const cwd = folderWith({ 'q.fa': toFasta('q', queries), 't.fa': toFasta('t', [target]) });
  const output = execFileSync('edlib-aligner', ['-m', mode, 'q.fa', 't.fa'], {
    cwd,
    encoding: 'utf8',
  });
  return [...output.matchAll(/^#\d+: (\d+)/gm)].map((match) => Number(match[1]));
}

test('editDistance agrees with edlib', () => {
  const target = randomString('ACGT', 30_000, 1);
  const edited = [1, 30, 1000, 10_000].flatMap((edits) => [
    mutate(target, edits, 2),
    mutate(target, Math.ceil(edits / 30), 3, 900),
  ]);
  const queries = [
    ...edited,
    randomString('ACGT', 25_000, 4),
    target.slice(9000) + target.slice(0, 9000),
  ];
  expect(queries.map((query) => editDistance(query, target))).toEqual(
    edlibDistances('NW', queries, target),
  );
});

test.each([
  ['global', 'NW'],
  ['semi-global', 'HW'],
] as const)('%s alignment at unit costs agrees with edlib', (mode, peerMode) => {
  const target = randomString('ACGT', 2000, 1);
  const queries = [1, 20, 300].flatMap((edits) =>
    [target, target.slice(700, 1300)].map((part) => mutate(part, edits, edits, 4)),
  );
  const costs = queries.map((query) => 0 - align(query, target, { mode, match: 0 }).score);
  expect(costs).toEqual(edlibDistances(peerMode, queries, target));
});

test('long global alignments agree with edlib', () => {
  const target = randomString('ACGT', 200_000, 1);
  const queries = [mutate(target, 2000, 2), mutate(target, 20, 3, 500), target.slice(30_000)];
  const costs = queries.map((query) => 0 - align(query, target, { match: 0 }).score);
  expect(costs).toEqual(edlibDistances('NW', queries, target));
});
