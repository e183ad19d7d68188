// The flags that come from ripgrep print what it prints, over this project's own source and manual.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { suffixkit } from '../support/command.js';
import { LAYOUTS } from '../support/corpus.js';

const cwd = mkdtempSync(join(tmpdir(), 'suffixkit-test-'));

beforeAll(() => {
  for (const folder of ['src/search', 'src/cli', 'kernels', 'docs']) {
    const filter = (path: string) => !path.endsWith('.png');
    cpSync(new URL(`../../${folder}`, import.meta.url), join(cwd, 'tree', folder), {
      recursive: true,
      filter,
    });
  }
  writeFileSync(join(cwd, 'tree/odd.txt'), '\n\nмир, мирный Мир\naaaaa é shard\n\n  \nno line end');
  for (const { layout, flags } of LAYOUTS) {
    const args = ['index', 'tree', '-o', `${layout}.sfx`, '--shard-size', '100K', ...flags];
    expect(suffixkit(cwd, args).status).toBe(0);
  }
});
afterAll(() => rmSync(cwd, { recursive: true }));

/** The two list files in different orders. Within a file the order is kept. */
function byFile(output: string): string[] {
  const nameOf = (line: string) => /^.*?\.[a-z]+\b/.exec(line)?.[0] ?? '';
  const lines = output.split('\n');
  return lines.sort((a, b) => Number(nameOf(a) > nameOf(b)) - Number(nameOf(a) < nameOf(b)));
}

it.each([
  [['shard']],
  [['e']],
  [['']],
  [['not there at all']],
  [['-w', 'shard']],
  [['-w', '-i', 'МИР']],
  [['-S', 'hits']],
  [['-S', 'Hits']],
  [['-e', 'corpus', '-e', 'document', '-e', '--json']],
  [['-o', 'aa']],
  [['-o', '-e', 'docu', '-e', 'documents', '-e', 'ment']],
  [['-o', '-E', '\\b[A-Z_]{4,}\\b']],
  [['-c', 'const']],
  [['-c', '-o', 'in']],
  [['-l', '-w', 'seam']],
  [['-A', '2', 'Planner']],
  [['-B', '3', '-w', 'yield']],
  [['-C', '1', '-E', '^}$']],
  [['--vimgrep', 'shard']],
  [['--vimgrep', '-i', '-E', 'мир|é']],
  [['-g', '*.md', 'index']],
  [['-g', '!query', '-g', '*.{ts,txt}', '-g', '!s*.ts', 'shard']],
  [['-g', 'tree/kernels/**', 'export']],
  [['-E', '^\\s*import']],
  [['-E', '^$']],
  [['-E', '^\\s*$']],
  [['-E', '$']],
  [['-E', 'q*']],
  [['-E', '[^;{]\\s*$']],
  [['-E', '\\{[^}]*\\}']],
  [['-E', '(?i)utf-?8']],
  [['-E', '[[:upper:]][[:digit:]]+[[:^alpha:]]']],
  [['-w', '-E', 'in|index|[0-9]+']],
])('search --lines %j', (args) => {
  const theirs = args.filter((arg) => arg !== '-E').concat(args.includes('-E') ? [] : '-F');
  const expected = spawnSync(
    'rg',
    ['--no-config', '-n', '--no-heading', '-j1', ...theirs, 'tree'],
    {
      cwd,
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
    },
  );
  expect(expected.stderr).toBe('');
  for (const source of ['tree', ...LAYOUTS.map(({ layout }) => `${layout}.sfx`)]) {
    const { status, stdout } = suffixkit(cwd, ['search', '--lines', ...args, source]);
    expect(status, source).toBe(expected.status);
    expect(byFile(stdout), source).toEqual(byFile(expected.stdout));
  }
});
