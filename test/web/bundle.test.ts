// The packed library, as an application would bundle it.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'vite';
import { expect, test } from 'vitest';
import { folderWith } from '../support/command.js';
import { naiveSuffixArray } from '../support/naive.js';
import { fibonacciWord } from '../support/texts.js';
import { hostFolder, texts, useBrowser } from './browser.js';

const open = useBrowser();

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const TEXT = fibonacciWord(3000);
const APPLICATION = {
  'index.html': '<script type="module" src="./page.js"></script>',
  'use.js': `
    import { editDistance, longestRepeat, sortingEngine, suffixArray, TextIndex } from 'suffixkit';
    const index = TextIndex.fromBytes(TextIndex.from(['mississippi', 'МИР 😀']).toBytes());
    export const result = JSON.stringify({
      engine: sortingEngine(),
      suffixes: [...suffixArray('${TEXT}')],
      counts: [index.count('ssi'), index.count('мир', { ignoreCase: true }), index.count(/p+i/)],
      repeat: longestRepeat(index).text,
      distance: editDistance('a😀b', 'axb'),
    });`,
  'worker.js': `import { result } from './use.js'; postMessage(result);`,
  'page.js': `
    import { result } from './use.js';
    const show = (text) => { document.body.appendChild(document.createElement('p')).append(text); };
    show(result);
    new Worker(new URL('./worker.js', import.meta.url), { type: 'module' }).onmessage = ({ data }) => show(data);`,
};

/** Unpacks the package, with the checkout's copies of its dependencies: no network is needed. */
function installPacked(folder: string): void {
  execFileSync('npm', ['pack', '--ignore-scripts', '--pack-destination', folder], {
    cwd: ROOT,
    stdio: 'pipe',
  });
  const { version, dependencies } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  execFileSync('tar', ['-xf', `suffixkit-${version}.tgz`], { cwd: folder });
  mkdirSync(join(folder, 'node_modules'));
  renameSync(join(folder, 'package'), join(folder, 'node_modules', 'suffixkit'));
  for (const name of Object.keys(dependencies)) {
    const [from, to] = [ROOT, folder].map((base) => join(base, 'node_modules', name));
    cpSync(from, to, { recursive: true, dereference: true });
  }
}

test('it runs in a page and in a worker, with WebAssembly and where that is forbidden', async () => {
  const folder = folderWith(APPLICATION);
  installPacked(folder);
  expect(
    readFileSync(join(folder, 'node_modules/suffixkit/dist/web/index.html'), 'utf8'),
  ).toContain('suffixkit');
  await build({ root: folder, base: './', configFile: false, logLevel: 'warn' });
  const answers = {
    suffixes: [...naiveSuffixArray(TEXT)],
    counts: [2, 1, 1],
    repeat: 'issi',
    distance: 1,
  };
  const policies = { webassembly: "'self' 'wasm-unsafe-eval'", typescript: "'self'" };
  for (const [engine, sources] of Object.entries(policies)) {
    const headers = { 'content-security-policy': `default-src ${sources}` };
    const url = await hostFolder(join(folder, 'dist'), headers);
    const page = await open(url, { breaksPolicy: engine === 'typescript' });
    await texts(page, 'p').toEqual(Array(2).fill(JSON.stringify({ engine, ...answers })));
  }
});
