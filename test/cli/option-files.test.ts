// Files given to flags read the same however they were saved.
import { expect, test } from 'vitest';
import { folderWith, jsonLines, suffixkit } from '../support/command.js';

test.each([
  ['plain', (text: string) => text],
  ['CR line ends', (text: string) => text.replaceAll('\n', '\r')],
  ['UTF-16', (text: string) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le')],
])('patterns and a score matrix: %s', (_, save) => {
  const folder = folderWith({
    'text.txt': 'né né ab',
    patterns: save('né\nab\n'),
    matrix: save('  A  C\nA  5 -1\nC -1  7\n'),
  });
  expect(suffixkit(folder, ['count', '-f', 'patterns', 'text.txt']).stdout).toBe('2\tné\n1\tab\n');
  const { stdout } = suffixkit(folder, ['align', 'AC', 'AC', '--matrix', 'matrix', '--json']);
  expect(jsonLines(stdout)).toMatchObject([{ score: 12 }]);
});

test('a file with no patterns in it is named', () => {
  const folder = folderWith({ patterns: '\n', 'text.txt': 'text' });
  expect(suffixkit(folder, ['count', '-f', 'patterns', 'text.txt'])).toEqual({
    status: 1,
    stdout: '',
    stderr: 'suffixkit: patterns holds no patterns\n',
  });
});
