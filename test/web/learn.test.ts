import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { hostFolder, SITE, texts, useBrowser, widerThanWindow } from './browser.js';

const open = useBrowser();

test('every algorithm steps to its end and back, at phone width', async () => {
  const page = await open(`${await hostFolder(SITE)}#learn`, {
    viewport: { width: 360, height: 700 },
  });
  const names = await page.locator('option').allTextContents();
  expect(names).toHaveLength(17);
  for (const name of names) {
    await page.getByLabel('Algorithm', { exact: true }).selectOption({ label: name });
    await texts(page, '.lesson h2').toEqual([name]);
    await texts(page, '.idea').toEqual([expect.stringMatching(/\. .*\. /)]);
    await texts(page, '.pseudocode [aria-current]').toHaveLength(1);
    const last = Number(await page.getByRole('slider').getAttribute('max'));
    const first = await page.innerHTML('.figures');
    await page.getByLabel('Step forward').focus();
    for (let step = 1; step < last; step++) await page.keyboard.press('ArrowRight');
    await texts(page, '.counter').toEqual([`${last} / ${last}`]);
    expect(await page.innerHTML('.figures')).not.toMatch(/NaN|undefined/);
    expect(await page.innerHTML('.figures')).not.toBe(first);
    expect(await widerThanWindow(page)).toBe(false);
    await page.getByLabel('Step back').click();
    await texts(page, '.counter').toEqual([`${last - 1} / ${last}`]);
  }
});

test('it plays to the end, and the URL holds the state', async () => {
  const page = await open(`${await hostFolder(SITE)}#learn?algorithm=kasai`);
  await page.getByLabel('Text', { exact: true }).and(page.locator('input')).fill('a😀');
  await page.getByLabel('Play').click();
  await page.waitForURL(/step=4/);
  await page.getByLabel('Play').waitFor();
  const copy = await open(page.url());
  await texts(copy, '.counter').toEqual(['4 / 4']);
  await texts(copy, '.cell.text').toEqual(['a', '😀']);
  await copy.locator('.fields input').fill('a'.repeat(41));
  await texts(copy, '[role=alert]').toEqual([expect.stringContaining('at most 40')]);
});

test('pointing at a node lights its interval and its occurrences', async () => {
  const page = await open(`${await hostFolder(SITE)}#learn?algorithm=ukkonen&text=mississippi`);
  await page.keyboard.press('End');
  await page.getByLabel('Node “ssi”').hover();
  await texts(page, '.row.lit .values text:first-child').toEqual(['9', '10']);
  await texts(page, '.cell.text.lit').toEqual([...'ssissi']);
  await texts(page, '.caption').toEqual([expect.stringContaining('at 2 and 5')]);
  expect(await page.locator('.link').count()).toBe(6);
  await page.locator('.row').first().hover();
  await texts(page, '.leaf.lit').toEqual(['10']);
  await page.getByLabel('Node “p”').focus();
  await texts(page, '.row.lit .values text:first-child').toEqual(['5', '6']);
});

test('a saved drawing stands alone, with markup as text', async () => {
  const page = await open(`${await hostFolder(SITE)}#learn?text=<script>%01%26<s&step=999`);
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByLabel('Save as SVG').click(),
  ]);
  const svg = readFileSync(await download.path(), 'utf8');
  expect(svg).not.toMatch(/<script|class=|style=|var\(|href/);
  const parsed = await page.evaluate((source) => {
    const drawing = new DOMParser().parseFromString(source, 'image/svg+xml');
    const text = [...drawing.querySelectorAll('text')].map((node) => node.textContent).join('');
    return {
      root: drawing.documentElement.localName,
      text,
      links: drawing.querySelectorAll('[stroke-dasharray^="4"][fill=none]').length,
    };
  }, svg);
  expect(parsed).toEqual({
    root: 'svg',
    text: expect.stringMatching(/<script>␁&<s\$.*The tree is finished/),
    links: await page.locator('.link').count(),
  });
});

test.each([
  ['ukkonen', 1280, 720, ['.point', '.node.active']],
  ['ukkonen', 360, 700, ['.point', '.node.active']],
  ['sais', 1280, 720, ['.row.fresh .values']],
])('the view follows the work of %s at %i by %i', async (algorithm, width, height, marks) => {
  const url = `${await hostFolder(SITE)}#learn?algorithm=${algorithm}`;
  const page = await open(`${url}&text=the_quick_brown_fox_the_quick_brown_z`, {
    viewport: { width, height },
  });
  const { seen, hidden } = await page.evaluate(async (marks) => {
    const box = (selector) => document.querySelector(selector)?.getBoundingClientRect();
    const last = Number(document.querySelector('[type=range]').max);
    const found = { seen: 0, hidden: [] };
    for (let step = 2; step <= last; step++) {
      dispatchEvent(new KeyboardEvent('keydown', { key: 'ArrowRight' }));
      await new Promise((resolve) => setTimeout(resolve));
      const work = marks.map(box).find(Boolean);
      if (!work) continue;
      const [code, line] = [box('.pseudocode'), box('.pseudocode [aria-current]')];
      const isShown =
        work.top >= box('.narration').bottom &&
        work.bottom <= Math.min(innerHeight, box('.stage > footer').top) &&
        work.left >= 0 &&
        work.right <= innerWidth &&
        line.top >= Math.max(code.top, 0) &&
        line.bottom <= code.bottom;
      if (isShown) found.seen++;
      else found.hidden.push(step);
    }
    return found;
  }, marks);
  expect(hidden).toEqual([]);
  expect(seen).toBeGreaterThan(60);
});

test('Space plays after a click on any control, and presses one reached by Tab', async () => {
  const page = await open(`${await hostFolder(SITE)}#learn`);
  for (const control of ['[type=range]', '[aria-label="First step"]', '.speed']) {
    await page.click(control);
    await page.keyboard.press('Space');
    await page.getByLabel('Pause').waitFor();
    await page.keyboard.press('Space');
    await page.getByLabel('Play').waitFor();
  }
  await texts(page, '.speed').toEqual(['2×']);
  await page.keyboard.press('Tab');
  await page.keyboard.press('Shift+Tab');
  await page.keyboard.press('Space');
  await texts(page, '.speed').toEqual(['4×']);
});
