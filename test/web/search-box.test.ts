// The example page, and a record index in a worker, built as an application would build them.
import { cpSync, mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'vite';
import { expect, test } from 'vitest';
import { folderWith } from '../support/command.js';
import { hostFolder, texts, useBrowser, widerThanWindow } from './browser.js';

const open = useBrowser();

const ROOT = fileURLToPath(new URL('../..', import.meta.url));

async function buildSite(folder: string) {
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(ROOT, join(folder, 'node_modules', 'suffixkit'), 'junction');
  await build({ root: folder, base: './', configFile: false, logLevel: 'warn' });
  return join(folder, 'dist');
}

async function openExample(files: Record<string, string> = {}) {
  const folder = folderWith(files);
  cpSync(join(ROOT, 'examples', 'search-box'), folder, { recursive: true, force: false });
  const headers = { 'content-security-policy': "default-src 'self'" };
  return open(await hostFolder(await buildSite(folder), headers), {
    viewport: { width: 360, height: 640 },
  });
}

test('the example finds and highlights as one types', async () => {
  const page = await openExample();
  await texts(page, '#status').toEqual(['12 dishes']);
  await page.getByLabel('Find a dish').pressSequentially('creme bru');
  await texts(page, 'li:first-child mark').toEqual(['Crème', 'brû']);
  for (const [query, names, marks] of [
    ['tea', ['Mint tea', 'Teacakes', 'Steak frites'], ['tea', 'Tea', 'tea']],
    ['豆腐', ['麻婆豆腐'], ['豆腐']],
    ['weiss mustrad', ['Weißwurst'], ['Weiß', 'mustard']],
    ['qqq', [], []],
  ] as const) {
    await page.fill('#query', query);
    await texts(page, 'h2').toEqual(names);
    await texts(page, 'mark').toEqual(marks);
    expect(await widerThanWindow(page)).toBe(false);
  }
});

test('markup in a record stays text', async () => {
  const name = '<b>bold</b> &amp; <i>';
  const page = await openExample({ 'dishes.json': JSON.stringify([{ id: 1, name }]) });
  await page.fill('#query', '<b>');
  await texts(page, 'h2').toEqual([name]);
  expect(await page.locator('h2 b, h2 i').count()).toBe(0);
});

test('an index works in a worker, with WebAssembly and where that is forbidden', async () => {
  const site = await buildSite(
    folderWith({
      'index.html': '<p></p><script type="module" src="./page.js"></script>',
      'page.js': `
        const worker = new Worker(new URL('./worker.js', import.meta.url), { type: 'module' });
        worker.onmessage = ({ data }) => { document.querySelector('p').append(JSON.stringify(data)); };`,
      'worker.js': `
        import { RecordIndex, sortingEngine } from 'suffixkit';
        const index = new RecordIndex({ fields: { name: 1 } });
        index.add(Array.from({ length: 5000 }, (_, id) => ({ id, name: 'Zürich ' + id })));
        postMessage([sortingEngine(), index.search('4321 zur')]);`,
    }),
  );
  const spans = [
    { start: 0, end: 3 },
    { start: 7, end: 11 },
  ];
  const results = [
    { record: { id: 4321, name: 'Zürich 4321' }, score: 6, matches: { name: spans } },
  ];
  const policies = { webassembly: "'self' 'wasm-unsafe-eval'", typescript: "'self'" };
  for (const [engine, sources] of Object.entries(policies)) {
    const url = await hostFolder(site, { 'content-security-policy': `default-src ${sources}` });
    const page = await open(url, { breaksPolicy: engine === 'typescript' });
    await texts(page, 'p').toEqual([JSON.stringify([engine, results])]);
  }
});
