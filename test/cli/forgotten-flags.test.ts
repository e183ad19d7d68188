import { expect, test } from 'vitest';
import { folderWith, suffixkit } from '../support/command.js';

const FILES = {
  'a.fa': '>a\nACGTACGTNNAC\n',
  'protein.fa': '>p\nMKLEFPQIRY\n',
  'primers.fa': '>plain\nACGT\n>degenerate\nAYGT\n',
  'a.txt': 'push pop a|b',
};

test.each([
  ['AYGT a.fa', '--iupac'],
  ['CNTA a.fa', '--iupac'],
  ['-f primers.fa a.fa', '--iupac'],
  ['primers.fa a.fa', '-f takes'],
  ['push|pop a.txt', '-E makes'],
  ['AYGT a.fa --iupac', ''],
  ['GTNN a.fa', ''],
  ['TTTT a.fa', ''],
  ['MKY protein.fa', ''],
  ['a|b a.txt', ''],
  ['-F push|pop a.txt', ''],
  ['-q push|pop a.txt', ''],
])('%s gives the notice "%s"', (line, notice) => {
  const folder = folderWith(FILES);
  for (const command of ['count', 'search']) {
    const { stderr } = suffixkit(folder, [command, ...line.split(' ')]);
    if (notice) expect(stderr).toContain(notice);
    else expect(stderr).toBe('');
  }
});
