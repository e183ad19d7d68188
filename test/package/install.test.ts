// Installs the package outside the checkout, the two ways a user would, and uses it.
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), 'suffixkit-package-'));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

/** Without the variables of the npm run that started the tests. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_(?!config_)|^npm_config_local_prefix/.test(name),
  ),
);

function run(cwd: string, command: string, ...args: string[]): string {
  return execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });
}

/** A git repository of the files as they are now, with nothing built or installed. */
function freshRepository(): string {
  const repository = join(scratch, 'repository');
  const files = run(ROOT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
  for (const file of files.split('\0').filter((name) => name && existsSync(join(ROOT, name)))) {
    cpSync(join(ROOT, file), join(repository, file));
  }
  run(repository, 'git', 'init');
  run(repository, 'git', 'add', '.');
  const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid'];
  run(repository, 'git', ...identity, 'commit', '--no-gpg-sign', '-m', 'Snapshot');
  return repository;
}

let tarball: string;
beforeAll(() => {
  run(ROOT, 'npm', 'pack', '--ignore-scripts', '--pack-destination', scratch);
  tarball = join(
    scratch,
    `suffixkit-${run(ROOT, 'node', '-p', 'require("./package.json").version').trim()}.tgz`,
  );
});

test('publint and attw find nothing', () => {
  expect(run(ROOT, 'npx', 'publint', '--strict', tarball)).toContain('All good');
  expect(() => run(ROOT, 'npx', 'attw', '--profile', 'esm-only', tarball)).not.toThrow();
});

describe.each([
  ['npm pack', () => tarball],
  ['a git URL', () => `git+${pathToFileURL(freshRepository())}`],
])('installed from %s', (name, source) => {
  const project = join(scratch, name.replaceAll(' ', '-'));
  const node = (...args: string[]) => run(project, process.execPath, ...args);

  beforeAll(() => {
    mkdirSync(project);
    writeFileSync(join(project, 'package.json'), '{ "private": true }');
    writeFileSync(join(project, 'a.txt'), 'mississippi\n'.repeat(200_000));
    run(project, 'npm', 'install', source());
  });

  test('the library works through import and require', () => {
    const use = "console.log(kit.sortingEngine(), kit.TextIndex.from('banana').count('ana'))";
    const imported = `import * as kit from 'suffixkit'; ${use}`;
    expect(node('--input-type=module', '-e', imported)).toBe('webassembly 2\n');
    expect(node('-e', `const kit = require('suffixkit'); ${use}`)).toBe('webassembly 2\n');
  });

  test('suffixkit/node builds on threads and opens the result', () => {
    const script = `const { buildIndex, openIndex } = require('suffixkit/node');
      buildIndex(['a.txt'], 'library.sfx', { shardSize: 2 ** 18, threads: 2 })
        .then(() => console.log(String(openIndex('library.sfx').count('ssi'))));`;
    expect(node('-e', script)).toBe('400000\n');
  });

  test('the command works, with the page and without BullMQ', () => {
    run(project, 'npx', 'suffixkit', 'index', 'a.txt', '-o', 'a.sfx');
    expect(run(project, 'npx', 'suffixkit', 'count', 'ssi', 'a.sfx')).toBe('400000\n');
    expect(run(project, 'npx', 'suffixkit', '--help')).toContain('worker');
    expect(existsSync(join(project, 'node_modules/suffixkit/dist/web/index.html'))).toBe(true);
    expect(existsSync(join(project, 'node_modules/bullmq'))).toBe(false);
  });

  test('the types hold in a strict project that has no Node types', () => {
    writeFileSync(
      join(project, 'use.mts'),
      `import { TextIndex } from 'suffixkit';
      import { openIndex } from 'suffixkit/node';
      export const text: string = TextIndex.from(['a', { name: 'n', text: 'b' }]).document(0).text;
      export const symbol: number = TextIndex.from(Uint16Array.of(1)).next(Uint16Array.of())[0].symbol;
      export const count: number = openIndex('a.sfx').count(/a/);
      // @ts-expect-error: a number is no query
      TextIndex.from('a').count(1);`,
    );
    const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
    expect(node(tsc, '--strict', '--noEmit', '--module', 'nodenext', 'use.mts')).toBe('');
  });
});
