// Everything here is promised for good. A release may add to these lists, and never take away.
import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import * as library from 'suffixkit';
import * as node from 'suffixkit/node';
import { expect, test } from 'vitest';
import { createProgram } from '../dist/cli/program.js';
import { folderWith } from './support/command.js';

const DIST = fileURLToPath(new URL('../dist', import.meta.url));

/** The names that a declaration file exports, types included. */
function declaredNames(file: string): string[] {
  const text = readFileSync(file, 'utf8');
  const named = [...text.matchAll(/^export (?:type )?\{(.*?)\}/gms)].flatMap(([, list]) =>
    list.split(',').map((name) => name.trim().replace(/^type /, '')),
  );
  const passedOn = [...text.matchAll(/^export \* from '(.*)\.js'/gm)].flatMap(([, path]) =>
    declaredNames(join(dirname(file), `${path}.d.ts`)),
  );
  return [...named, ...passedOn].filter((name) => name !== '').sort();
}

function membersOf(start: object, prefix = ''): string[] {
  const builtIn = [Object.prototype, Function.prototype, Error, Error.prototype];
  const names = new Set<string>();
  for (let holder = start; !builtIn.includes(holder); holder = Object.getPrototypeOf(holder)) {
    for (const key of Reflect.ownKeys(holder)) names.add(String(key));
  }
  // No program can name the key through which a proxy finds its instance.
  names.delete('Symbol(target)');
  const implied = prefix ? ['length', 'name', 'prototype'] : ['constructor'];
  return [...names]
    .filter((name) => !implied.includes(name))
    .sort()
    .map((name) => prefix + name);
}

function describeExports(module: Record<string, unknown>, declarations: string): string[] {
  const names = declaredNames(join(DIST, declarations));
  expect(names).toEqual(expect.arrayContaining(Object.keys(module)));
  return names.map((name) => {
    const value = module[name];
    if (typeof value !== 'function') return `type ${name}`;
    if (!String(value).startsWith('class')) return `function ${name}`;
    return `class ${name}: ${[...membersOf(value, 'static '), ...membersOf(value.prototype)].join(', ')}`;
  });
}

async function expectPinned(name: string, lines: string[]) {
  await expect(`${lines.join('\n')}\n`).toMatchFileSnapshot(`fixtures/public-api/${name}.txt`);
}

test('the exports of suffixkit', () =>
  expectPinned('library', describeExports(library, 'index.d.ts')));

test('instances have no members beside those of their classes', () => {
  const made = {
    AhoCorasick: () => new library.AhoCorasick(['a']),
    CommonAncestors: () => new library.CommonAncestors([-1]),
    GridMatcher: () => new library.GridMatcher(['a']),
    RadixTrie: () => new library.RadixTrie(),
    RangeMinimum: () => new library.RangeMinimum(Int32Array.of(1)),
    RecordIndex: () => new library.RecordIndex({ fields: { title: 1 } }),
    Trie: () => new library.Trie(),
  };
  const members = Object.entries(library)
    .filter(([name]) => /^[A-Z]/.test(name) && name !== 'SuffixkitError')
    .flatMap(([name, Class]) => {
      const instance = made[name]?.() ?? Class.from?.('a') ?? new Class('a');
      return Object.getOwnPropertyNames(instance).map((key) => `${name}.${String(key)}`);
    });
  // `state` is private to TypeScript. It is a property so that a reactive proxy sees it change.
  expect(members).toEqual(['EnhancedSuffixArray.suffixes', 'RecordIndex.state']);
});

test('a strict TypeScript project can name every type that it is handed', () => {
  const compilerOptions = { strict: true, module: 'nodenext', declaration: true, types: [] };
  const folder = folderWith({
    'consumer.mts': readFileSync(new URL('fixtures/public-api/consumer.ts.txt', import.meta.url)),
    'tsconfig.json': JSON.stringify({ compilerOptions }),
  });
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(dirname(DIST), join(folder, 'node_modules', 'suffixkit'), 'junction');
  const tsc = join(DIST, '../node_modules/typescript/bin/tsc');
  const { status, stdout } = spawnSync(process.execPath, [tsc, '-p', folder], { encoding: 'utf8' });
  expect({ status, stdout }).toEqual({ status: 0, stdout: '' });
  expect(readFileSync(join(folder, 'consumer.d.mts'), 'utf8')).not.toContain('dist/');
});

test('the exports of suffixkit/node', async () => {
  const folder = folderWith({ 'one.shard': library.TextIndex.from('a').toBytes() });
  const index = node.openIndex(join(folder, 'one.shard'));
  index.close();
  const members = `openIndex(): ${membersOf(index).join(', ')}`;
  await expectPinned('node', [...describeExports(node, 'node/index.d.ts'), members]);
});

test('the commands and their flags', async () => {
  const { commands } = await createProgram(undefined);
  const lines = commands.flatMap((command) => [
    `${command.name()} ${command.usage()}`,
    ...command.options.map((option) => `  ${option.flags}`),
  ]);
  await expectPinned('command', lines);
});
