import { execFileSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { folderWith, suffixkit } from '../support/command.js';
import { randomString } from '../support/texts.js';

const sorted = (bed: string) => bed.split('\n').sort();

it.each([
  { pattern: 'GATTACA', ours: [], theirs: ['-P'] },
  { pattern: 'GAATTC', ours: ['--both-strands'], theirs: [] },
  { pattern: 'ttgacn', ours: ['--both-strands'], theirs: [] },
  { pattern: 'GTRYNAKMC', ours: ['--both-strands', '--iupac'], theirs: ['-d'] },
  { pattern: 'ABDHVSWTTG', ours: ['--both-strands', '--iupac'], theirs: ['-d'] },
  { pattern: 'AAAAAAAC', ours: ['--both-strands', '--mismatches', '1'], theirs: ['-m', '1'] },
  { pattern: 'GTGCCAGCAGCC', ours: ['--both-strands', '--mismatches', '3'], theirs: ['-m', '3'] },
])('locates $pattern with $ours as seqkit does', ({ pattern, ours, theirs }) => {
  const records = [1, 2, 3].map((seed) => {
    const bases = randomString(`${'ACGT'.repeat(6)}acgtN`, 60_000, seed);
    return `>chr${seed} a description\n${bases.replace(/.{70}/g, '$&\n')}\n`;
  });
  const cwd = folderWith({ 'genome.fa': records.join('') });
  suffixkit(cwd, ['index', 'genome.fa', '-o', 'genome.sfx', '--shard-size', '25K']);
  const locate = ['locate', '-i', '--bed', ...theirs, '-p', pattern, 'genome.fa'];
  const expected = sorted(execFileSync('seqkit', locate, { cwd, encoding: 'utf8' }));
  expect(expected.length).toBeGreaterThan(3);
  for (const source of ['genome.fa', 'genome.sfx']) {
    const { stdout } = suffixkit(cwd, ['search', '--bed', ...ours, pattern, source]);
    expect(sorted(stdout)).toEqual(expected);
  }
});
