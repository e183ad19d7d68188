import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { hostFolder, SITE, texts, useBrowser, widerThanWindow } from './browser.js';

const open = useBrowser();

test('every algorithm steps to its end and back, at phone width', async () => {
  const page = await open(`${await hostFolder(SITE)}#learn`, {
    viewport: { width: 360, height: 700 },
  });
  const names = await page.locator('option').allTextContents();
  expect(names).toHaveLength(14);
  for (const name of names) {
    await page.getByLabel('Algorithm', { exact: true }).selectOption({ label: name });
    await texts(page, '.lesson h2').toEqual([name]);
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
