// Runs every `@example` in src/, each in an empty folder. A line `expression; // => value` is an
// assertion. The public names, and the exports of the example's own file, need no import.
import { deepStrictEqual } from 'node:assert';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import * as library from 'suffixkit';
import * as node from 'suffixkit/node';
import { expect, onTestFinished, test } from 'vitest';
import { DiskIndex } from '../dist/node/store/open-index.js';
import { folderWith } from './support/command.js';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const PUBLIC = { ...library, ...node };
const MODULES = { suffixkit: library, 'suffixkit/node': node, 'node:fs': fs };
const AsyncFunction = (async () => {}).constructor;

/** What a declaration names: `suffixArray`, `Trie`, or `SuffixTree.find` for a member. */
function nameOf(declaration: string, sourceBefore: string): string {
  const owner = [...sourceBefore.matchAll(/^export (?:abstract )?class (\w+)/gm)].at(-1)?.[1];
  const member = `${owner ?? ''}.${/\w*$/.exec(declaration)?.[0]}`;
  return /(?:class|function) (\w+)/.exec(declaration)?.[1] ?? member;
}

/** The examples in the doc comments of a file, each with the prose above it. */
function examplesIn(file: string) {
  const source = fs.readFileSync(join(ROOT, 'src', file), 'utf8');
  return [...source.matchAll(/\/\*\*(.*?)\*\/\s*([\w *]*)/gs)].flatMap((found) => {
    const [prose, ...tags] = found[1]
      .replace(/^ *\* ?/gm, '')
      .split(/(?<=\s)@(?=example\b|param\b|returns\b|throws\b|internal\b)/);
    return tags
      .filter((tag) => tag.startsWith('example'))
      .map((tag) => ({
        file,
        name: nameOf(found[2], source.slice(0, found.index)),
        prose,
        code: tag.slice('example'.length).trim(),
      }));
  });
}

/** The methods of a class, static and inherited ones too, each under the class that declares it. */
function methodsOf(Class): string[] {
  if (!Class.prototype || Class === Error) return [];
  const own = [Class, Class.prototype]
    .flatMap((holder) => Object.entries(Object.getOwnPropertyDescriptors(holder)))
    .filter(([name, { value }]) => typeof value === 'function' && name !== 'constructor')
    .map(([name]) => `${Class.name}.${name}`);
  return [...own, ...methodsOf(Object.getPrototypeOf(Class))];
}

async function run(code: string, ownExports: object = {}) {
  const checked = code
    .replace(/^import (\{.*\}) from ('.*');$/gm, 'const $1 = MODULES[$2];')
    .replace(/^(\s*)(.+); \/\/ => (.+)$/gm, '$1deepStrictEqual($2, $3);');
  expect(checked).not.toContain('// =>');
  const scope = { ...ownExports, ...PUBLIC, MODULES, deepStrictEqual };
  const before = process.cwd();
  process.chdir(folderWith());
  onTestFinished(() => process.chdir(before));
  // The braces let an example declare a name that is also in scope.
  await AsyncFunction(
    ...Object.keys(scope),
    `'use strict'; {${checked}\n}`,
  )(...Object.values(scope));
}

const EXAMPLES = fs
  .readdirSync(join(ROOT, 'src'), { recursive: true })
  .filter((file) => file.endsWith('.ts') && !file.startsWith('generated'))
  .flatMap(examplesIn);

test('a wrong example fails', async () => {
  await expect(run('1 + 1; // => 3')).rejects.toThrow('2 !== 3');
});

test('every public function, class and method has its cost, and an example with a result', () => {
  const methods = [...Object.values(PUBLIC), DiskIndex].flatMap(methodsOf);
  expect(methods).toEqual(expect.arrayContaining(['TextIndex.from', 'SubstringIndex.count']));
  const shown = EXAMPLES.filter(({ code }) => code.includes('// =>'));
  const costed = shown.filter(({ prose }) => /O\(|\btimes?\b|\bcosts?\b/.test(prose));
  const lacking = [...Object.keys(PUBLIC), ...methods].filter(
    (name) => !(name === 'SuffixkitError' ? shown : costed).some((found) => found.name === name),
  );
  expect(lacking).toEqual([]);
});

test.each(EXAMPLES)('$file: $name', async ({ file, code }) => {
  await run(code, await import(join(ROOT, 'dist', file.replace(/\.ts$/, '.js'))));
});
