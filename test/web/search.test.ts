// The search view, over a server's index and over one built in the browser.
import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Page } from 'playwright-core';
import { describe, expect, test } from 'vitest';
import { folderWith } from '../support/command.js';
import { serve, serveFiles, slowSearch } from '../support/server.js';
import { hostFolder, SITE, texts, useBrowser, widerThanWindow } from './browser.js';

const open = useBrowser();

const COUNT = '.matches [role=status] strong';
const MARKUP = '<script>alert(1)</script><img src=x onerror=alert(2)>';
const FILES = {
  '<script>alert(3)<b>.txt': `😀 Banana ${MARKUP}\r\nbandana\r\n`,
  'rows.txt': Array.from({ length: 45 }, (_, row) => `row ${row};\n`).join(''),
  'long.txt': `${'.\n'.repeat(15_000)}needle`,
};

async function choose(page: Page, files: Record<string, string | Buffer>) {
  const chosen = Object.entries(files).map(([name, content]) => ({
    name,
    mimeType: 'text/plain',
    buffer: Buffer.from(content),
  }));
  await page.setInputFiles('input[type=file]', chosen);
}

async function inBrowser(files: Record<string, string | Buffer>) {
  const page = await open(await hostFolder(SITE));
  await choose(page, files);
  await texts(page, '.source-name strong').toEqual(['Your text']);
  return page;
}

async function onServer(files: Record<string, string>) {
  return open((await serveFiles(files)).url);
}

describe.each([
  ['on a server', onServer],
  ['in the browser', inBrowser],
])('%s', (_, start) => {
  test('results come as the pattern is typed, under each switch', async () => {
    const page = await start(FILES);
    await page.getByLabel('Pattern').pressSequentially('ban');
    await texts(page, COUNT).toEqual(['1 match']);
    await page.getByLabel('Ignore case').check();
    await texts(page, '.hit mark').toEqual(['Ban', 'ban']);
    await page.getByLabel('Pattern').fill('banana');
    await page.getByRole('radio', { name: '1' }).check();
    await texts(page, '.hit mark').toEqual(['Banana', 'bandana']);
    await texts(page, '.hit .badge').toEqual(['1 error']);
    await page.getByLabel('Pattern').fill('😀');
    await texts(page, '.hit mark').toEqual(['😀']);
    await page.getByLabel('Regular expression').check();
    await page.getByLabel('Pattern').fill('^row 4\\d\\;$');
    await texts(page, '.hit .place').toEqual(['41', '42', '43', '44', '45']);
    await page.getByLabel('Pattern').fill('(?=a)');
    await texts(page, '.matches .error').toEqual([expect.stringMatching(/look-?a/i)]);
    await page.getByLabel('Pattern').fill('absent');
    await texts(page, COUNT).toEqual(['0 matches']);
  });

  test('markup in names and documents stays text', async () => {
    const page = await start(FILES);
    await page.getByLabel('Pattern').fill('<script>');
    await texts(page, '.document-hits h3').toEqual(['<script>alert(3)<b>.txt']);
    await texts(page, '.hit code').toEqual([expect.stringContaining(`😀 Banana ${MARKUP}`)]);
    await page.click('.hit');
    await texts(page, '.passage .chosen').toEqual(['<script>']);
    await texts(page, '.passage').toEqual([expect.stringContaining(MARKUP)]);
    expect(await page.locator('main script, main img').count()).toBe(0);
  });

  test('pages are in document order, however many matches there are', async () => {
    const page = await start(FILES);
    const lines = (first: number, count: number) =>
      Array.from({ length: count }, (_, index) => (first + index).toLocaleString('en'));
    await page.getByLabel('Pattern').fill('row');
    await texts(page, '.hit .place').toEqual(lines(1, 20));
    await page.getByRole('link', { name: 'Next' }).click();
    await page.getByRole('link', { name: 'Next' }).and(page.locator('[href*="page=3"]')).click();
    await texts(page, '.hit .place').toEqual(lines(41, 5));
    await page.goBack();
    await texts(page, '.hit .place').toEqual(lines(21, 20));
    await page.evaluate(() => location.assign('#search?q=[.%5Cn]&regex=1&page=1001'));
    await texts(page, COUNT).toEqual(['30,047 matches']);
    await texts(page, '.hit .place').toEqual(
      lines(9977, 11)
        .flatMap((line) => [line, line])
        .slice(1, -1),
    );
  });

  test('the document view, what follows and the repeats', async () => {
    const page = await start(FILES);
    await page.getByLabel('Pattern').fill('needl');
    await texts(page, '.followers code').toEqual(['needle']);
    await page.click('.followers button');
    await texts(page, '.hit mark').toEqual(['needle']);
    await page.locator('.hit').press('Enter');
    await texts(page, '.lines > div:has(.chosen)').toEqual(['15,001needle']);
    await page.getByRole('link', { name: 'Earlier text' }).click();
    await texts(page, '.lines > div:first-child .place').toEqual(['9,001']);
    await page.keyboard.press('Escape');
    await texts(page, '.passage').toEqual([]);
    await texts(page, '.repeats li:first-child p').toEqual([
      expect.stringContaining('29,998 characters, 2 times'),
    ]);
  });

  test('the keys move through the results, and Esc returns to the same hit', async () => {
    const page = await start(FILES);
    const press = async (...keys: string[]) => {
      for (const key of keys) await page.keyboard.press(key);
    };
    await page.getByLabel('Ignore case').click();
    await press('/', 'r', 'o', 'w', 'ArrowDown');
    await texts(page, '.hit:focus .place').toEqual(['1']);
    await press('ArrowDown', 'ArrowDown', 'ArrowUp', 'Enter');
    await texts(page, '.lines > div:has(.chosen) .place').toEqual(['2']);
    await press('Escape');
    await texts(page, '.hit:focus .place').toEqual(['2']);
    await press(...Array(19).fill('ArrowDown'));
    await texts(page, '.hit:focus .place').toEqual(['21']);
    await press('ArrowUp');
    await texts(page, '.hit:focus .place').toEqual(['20']);
    await press(...Array(20).fill('ArrowUp'), 'End', ' ', '7', 'Enter');
    await texts(page, '.lines > div:has(.chosen) .place').toEqual(['8']);
    await press('/', 'Escape');
    await texts(page, '.hit:focus mark').toEqual(['row 7']);
  });

  test('whole words', async () => {
    const page = await start({ 'words.txt': 'мир мирный\nэмир\nМир, мир_\n' });
    await page.getByLabel('Pattern').fill('мир');
    await page.getByLabel('Ignore case').check();
    await texts(page, COUNT).toEqual(['5 matches']);
    await page.getByLabel('Whole words').check();
    await texts(page, '.hit .place').toEqual(['1', '3']);
    await page.locator('.hit').first().click();
    await texts(page, '.passage mark').toEqual(['мир', 'Мир']);
  });

  test('FASTA is searched on both strands, with mismatches and coordinates', async () => {
    const long = `${'A'.repeat(7000)}TGAC${'A'.repeat(50)}`;
    const page = await start({ 'g.fa': `>one x\r\nTTGC\r\ncaaaaaaa\r\n>two\r\n${long}\r\n` });
    await page.getByLabel('Pattern').fill('tg gc');
    await texts(page, COUNT).toEqual(['0 matches']);
    await page.getByLabel('Both strands').check();
    await texts(page, '.hit > span').toEqual(['3–6', '− strand']);
    await texts(page, '.document-hits h3').toEqual(['one']);
    await page.getByRole('group', { name: 'Mismatches' }).getByLabel('1').check();
    await texts(page, '.hit > span').toEqual([
      ...['1–4', '1 mismatch', '+ strand', '2–5', '1 mismatch', '+ strand', '3–6', '− strand'],
      ...['7,001–7,004', '1 mismatch', '+ strand', '7,002–7,005', '1 mismatch', '− strand'],
    ]);
    await page.locator('.hit').last().click();
    await texts(page, '.lines > div:has(.chosen) .place').toEqual(['6,961']);
    await texts(page, '[aria-label=Document] h2').toEqual(['two7,002–7,005']);
  });

  test('a slow query gives way to the next', async () => {
    const { text, expression } = slowSearch();
    const page = await start({ 'ab.txt': text });
    await page.getByLabel('Regular expression').check();
    await page.getByLabel('Pattern').fill(expression);
    await page.waitForSelector('.matches[aria-busy=true]');
    await page.waitForURL(/999/);
    await page.getByLabel('Pattern').fill('ne+dle');
    await texts(page, '.hit mark').toEqual(['needle']);
  });
});

test('the sample is there at first: from a file, and from a server without an index', async () => {
  for (const url of [pathToFileURL(join(SITE, 'index.html')).href, await serve(folderWith())]) {
    const page = await open(url, { viewport: { width: 360, height: 700 } });
    await page.getByRole('link', { name: 'маяк' }).click();
    await texts(page, '.hit mark').toEqual(['Маяк', 'маяк', 'МАЯК']);
    expect(await widerThanWindow(page)).toBe(false);
    await page.reload();
    await texts(page, COUNT).toEqual(['3 matches']);
  }
});

test('text can be pasted or dropped, and odd files are named', async () => {
  const page = await open(`${await hostFolder(SITE)}#search?q=é`);
  await page.getByRole('button', { name: 'Paste text' }).click();
  await page.getByLabel('Text to index').fill('éé');
  await page.getByRole('button', { name: 'Index it' }).click();
  await texts(page, '.document-hits h3').toEqual(['pasted text']);
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    const files = { wide: [255, 254, 233, 0], legacy: [233, 128], picture: [137, 0, 0, 1] };
    for (const [name, bytes] of Object.entries(files)) {
      transfer.items.add(new File([new Uint8Array(bytes)], name));
    }
    return transfer;
  });
  await page.dispatchEvent('main', 'drop', { dataTransfer });
  await texts(page, '.hit code').toEqual(['é', 'é€']);
  await texts(page, '.notices li').toEqual([
    expect.stringMatching(/^legacy is not valid UTF-8.*Windows-1252/),
    'picture is not text, so it was skipped.',
  ]);
  await choose(page, { empty: '' });
  await texts(page, '.error').toEqual(['There is no text to index in that.']);
  const large = join(folderWith({ large: '' }), 'large');
  truncateSync(large, 100e6 + 1);
  await page.setInputFiles('input[type=file]', large);
  await texts(page, '.error').toEqual([expect.stringContaining('limit in a browser is 100 MB')]);
  await texts(page, '.hit code').toEqual(['é', 'é€']);
});

test('a dropped folder gives its files, by their paths', async () => {
  const page = await open(`${await hostFolder(SITE)}#search?q=x`);
  await texts(page, '.source-name strong').toEqual(['Sample text']);
  const folder = folderWith({ 'notes/b.txt': 'x', 'notes/a/c.txt': 'x', 'notes/.git/d': 'x' });
  const data = { items: [], files: [join(folder, 'notes')], dragOperationsMask: 1 };
  const session = await page.context().newCDPSession(page);
  // The pointer crosses into another element just as it lets go.
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const) {
    const y = type === 'drop' ? 400 : 10;
    await session.send('Input.dispatchDragEvent', { type, x: 300, y, data });
  }
  await texts(page, '.document-hits h3').toEqual(['notes/a/c.txt', 'notes/b.txt']);
});

test('the page goes on working while 20 MB are indexed', async () => {
  const page = await open(await hostFolder(SITE));
  await texts(page, '.source-name strong').toEqual(['Sample text']);
  const rows = Array.from(
    { length: 1_000_000 },
    (_, row) => `line ${String(row ** 2).padEnd(14)}\n`,
  );
  const folder = folderWith({ 'large.txt': rows.join('') });
  // Frames are drawn, and the sample is searched, before the sort ends. The page watches for
  // itself, since polling from here could miss most of the sort.
  const wasSorting = page.evaluate(async () => {
    while (!document.body.textContent.includes('Sorting the suffixes of 20 MB')) {
      await new Promise(requestAnimationFrame);
    }
    location.assign('#search?q=puffin');
    while (!document.querySelector('.hit')) await new Promise(requestAnimationFrame);
    return document.querySelector('progress') !== null;
  });
  await page.setInputFiles('input[type=file]', join(folder, 'large.txt'));
  expect(await wasSorting).toBe(true);
  await page.getByLabel('Pattern').fill('line');
  await texts(page, COUNT).toEqual(['1,000,000 matches']);
  await page.getByLabel('Pattern').fill('999998000001');
  await texts(page, '.hit .place').toEqual(['1,000,000']);
});

test('the page searches tokens', async () => {
  const tokens = new Uint8Array(Uint16Array.of(7, 300, 9, 7, 300, 0).buffer);
  const { url } = await serveFiles({ 't.u16': tokens }, { index: ['--format', 'u16'] });
  const page = await open(`${url}#search?q=7`);
  await page.getByRole('button', { name: '7 300' }).click();
  await texts(page, '.hit mark').toEqual(['7 300', '7 300']);
  await page.locator('.hit').last().click();
  await texts(page, '.passage code').toEqual(['7 300 9 7 300 0']);
});

test('the theme follows the system, until it is switched', async () => {
  const page = await open(await hostFolder(SITE), { colorScheme: 'dark' });
  const isDark = async () => {
    const colour = await page.evaluate(
      () => getComputedStyle(document.documentElement).backgroundColor,
    );
    return Number(/\d+/.exec(colour)) < 128;
  };
  expect(await isDark()).toBe(true);
  await page.getByLabel('Switch between light and dark').click();
  await page.reload();
  expect(await isDark()).toBe(false);
});
