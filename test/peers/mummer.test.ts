import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { relatedRecords, toFasta } from '../analysis/mums/genomes.js';
import { folderWith, suffixkit } from '../support/command.js';

/** MUMmer orders the rows of `-maxmatch` that start at one place by the shape of its tree. */
const sortRows = (output: string) =>
  output.split(/^> /m).map((section) => section.split('\n').sort());

test.each([
  ['mum', '-mum'],
  ['reference', '-mumreference'],
  ['max', '-maxmatch'],
])('mums --mode %s prints what mummer %s does', (mode, flag) => {
  for (const [records, minLength] of [
    [1, '20'],
    [12, '20'],
    [3, '9'],
    [3, '50'],
  ] as const) {
    const cwd = folderWith({
      'r.fa': toFasta('r', relatedRecords(records, 200, 50_000, records)),
      'q.fa': toFasta('q', [...relatedRecords(3, 200, 50_000, 99), 'NNNN', 'ACG']),
    });
    const options = { cwd, encoding: 'utf8', stdio: 'pipe', maxBuffer: 2 ** 28 } as const;
    const expected = execFileSync(
      'mummer',
      [flag, '-n', '-b', '-c', '-l', minLength, 'r.fa', 'q.fa'],
      options,
    );
    expect(suffixkit(cwd, ['index', 'r.fa', '-o', 'r.sfx', '--shard-size', '4K']).status).toBe(0);
    for (const reference of ['r.fa', 'r.sfx']) {
      const flags = ['--mode', mode, '--both-strands', '--min-length', minLength];
      const { status, stdout } = suffixkit(cwd, ['mums', reference, 'q.fa', ...flags]);
      expect(status).toBe(0);
      if (mode === 'max') expect(sortRows(stdout)).toEqual(sortRows(expected));
      else expect(stdout).toBe(expected);
    }
  }
});
