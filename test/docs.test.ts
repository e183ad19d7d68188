// Runs every `js` block of the README and docs/. A line `expression; // => value` is an assertion.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { folderWith } from './support/command.js';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

function runExample(code: string) {
  const checked = code.replace(
    /^(\s*)(.+); \/\/ => (.+)$/gm,
    '$1__assert.deepStrictEqual($2, $3);',
  );
  const folder = folderWith({ 'example.mjs': `import __assert from 'node:assert';\n${checked}` });
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(ROOT, join(folder, 'node_modules', 'suffixkit'), 'junction');
  cpSync(join(ROOT, 'examples'), join(folder, 'examples'), { recursive: true });
  const { status, stderr } = spawnSync(process.execPath, ['example.mjs'], { cwd: folder });
  return { status, stderr: String(stderr), unchecked: checked.includes('// =>') };
}

test('a wrong example fails', () => {
  expect(runExample('1 + 1; // => 3').status).toBe(1);
});

describe.each(PAGES)('%s', (page) => {
  const text = readFileSync(join(ROOT, page), 'utf8');

  for (const [number, [, code]] of [...text.matchAll(/^```js\n(.*?)^```/gms)].entries()) {
    test(`example ${number + 1} runs`, () => {
      expect(runExample(code)).toEqual({ status: 0, stderr: '', unchecked: false });
    });
  }

  test('its links lead somewhere', () => {
    const prose = text.replace(/^```.*?^```/gms, '').replace(/`[^`\n]*`/g, '');
    const targets = [...prose.matchAll(/\]\((?!https?:|#)([^)#]+)[^)]*\)/g)].map((link) => link[1]);
    expect(targets.filter((target) => !existsSync(join(ROOT, dirname(page), target)))).toEqual([]);
  });
});
