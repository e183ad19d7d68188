import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { listed, noise, read, readFile } from '../node/input/support.js';
import { folderWith } from '../support/command.js';

function run(program, args, options) {
  return execFileSync(program, args, { maxBuffer: 2 ** 28, stdio: 'pipe', ...options });
}

const TEXT = noise(500_000).toString('base64').replace(/.{70}/g, '$&\n').repeat(3);

test.each([
  ['gzip', ['-9']],
  ['bgzip', []],
  ['zstd', ['-19']],
  ['zstd', ['--long=27']],
  ['pzstd', ['-c']],
])('%s %j is read, and any damage to it is noticed', async (program, args) => {
  const file = run(program, args, { input: TEXT });
  expect((await readFile('a', file)).texts[0] === TEXT).toBe(true);
  for (const cut of [1, 4, 20, 28, file.length >> 1]) {
    await expect(readFile('a', file.subarray(0, -cut))).rejects.toThrow(/^a\b.*cut off/);
  }
  for (let place = 1000; place < file.length - 1000; place += file.length >> 3) {
    const damaged = Buffer.from(file);
    damaged[place] ^= 0x10;
    await expect(readFile('a', damaged)).rejects.toThrow(/^a\b.*(damaged|cut off)/);
  }
});

test('a zstd window past the limit is refused by name', async () => {
  const file = run('zstd', ['--long=31'], { input: TEXT });
  await expect(readFile('a', file)).rejects.toThrow(/window over 128 MB/);
});

test('folders hold what git would add', async () => {
  const path = fc.array(fc.constantFrom('a', 'b', 'c[1]'), { maxLength: 3 });
  const rule = fc
    .tuple(
      fc.constantFrom('', '', '!'),
      fc.constantFrom('', '', '/', '**/', 'a/', '*/'),
      fc.constantFrom('a', 'b', 'c*', '*.x', 'f.?', 'f.??', 'f.[^y]', '*à', 'f.y', '*', '**'),
      fc.constantFrom('', '', '/', '/*'),
    )
    .map((parts) => parts.join(''));
  const ignoreFile = fc.tuple(path, fc.array(rule, { maxLength: 4 }));
  const property = fc.asyncProperty(
    fc.array(fc.tuple(path, fc.constantFrom('f.x', 'f.y', 'f.à')), {
      minLength: 15,
      maxLength: 30,
    }),
    fc.array(ignoreFile, { minLength: 2, maxLength: 6 }),
    async (files, ignoreFiles) => {
      const cwd = folderWith(
        Object.fromEntries([
          ...files.map(([folders, name]) => [[...folders, name].join('/'), 'x']),
          ...ignoreFiles.map(([folders, rules]) => [
            [...folders, '.gitignore'].join('/'),
            rules.join('\n'),
          ]),
        ]),
      );
      run('git', ['init'], { cwd });
      const args = ['ls-files', '-z', '--others', '--exclude-per-directory=.gitignore'];
      const expected = run('git', args, { cwd }).toString().split('\0').filter(Boolean);
      fc.pre(expected.some((name) => !name.endsWith('.gitignore')));
      expect((await listed(cwd, ['.'])).sort()).toEqual(expected.sort());
    },
  );
  await fc.assert(property, { numRuns: 300 });
});

test.each([
  ['a.fa', '>s one\r\nAACC\r\nggtt\r\n\r\n>e\r\n>s\ttwo\r\nNN-A'],
  ['a.fq', '@a x\nACG\n+\n@II\n@b\nTT\nTA\n+\n+I\nII\n'],
])('the records of %s are those of seqkit', async (name, file) => {
  const cwd = folderWith({ [name]: file });
  const rows = run('seqkit', ['fx2tab', '--only-id', name], { cwd })
    .toString()
    .split('\n')
    .slice(0, -1);
  const { names, texts } = await read(cwd, [name]);
  expect(names.map((id, at) => [id, texts[at]])).toEqual(
    rows.map((row) => row.split('\t').slice(0, 2)),
  );
});
