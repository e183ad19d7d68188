// Runs every `@example` in src/, each in an empty folder. A line `expression; // => value` is an
// assertion. The public names, and the exports of the example's own file, need no import.
import { deepStrictEqual } from 'node:assert';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import * as library from 'suffixkit';
import * as node from 'suffixkit/node';
import { expect, onTestFinished, test } from 'vitest';
import { folderWith } from './support/command.js';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const PUBLIC = { ...library, ...node };
const MODULES = { suffixkit: library, 'suffixkit/node': node, 'node:fs': fs };
const AsyncFunction = (async () => {}).constructor;

/** The examples in the doc comments of a file, each with the name of what its comment describes. */
function examplesIn(file: string) {
  const source = fs.readFileSync(join(ROOT, 'src', file), 'utf8');
  return [...source.matchAll(/\/\*\*(.*?)\*\/\s*([\w ]*)/gs)].flatMap(([, comment, declaration]) =>
    comment
      .replace(/^ *\* ?/gm, '')
      .split(/(?<=^|\s)@(?=example\b|param\b|returns\b|throws\b|internal\b)/)
      .filter((block) => block.startsWith('example'))
      .map((block) => ({
        file,
        name: /(?:class|function) (\w+)/.exec(declaration)?.[1] ?? `.${declaration}`,
        code: block.slice('example'.length).trim(),
      })),
  );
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

test('every public function and class has an example with a result', () => {
  const shown = EXAMPLES.filter(({ code }) => code.includes('// =>')).map(({ name }) => name);
  expect(Object.keys(PUBLIC).filter((name) => !shown.includes(name))).toEqual([]);
});

test.each(EXAMPLES)('$file: $name', async ({ file, code }) => {
  await run(code, await import(join(ROOT, 'dist', file.replace(/\.ts$/, '.js'))));
});
