// Real Chromium, and a plain static host for it to visit.
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { getMimeType } from 'hono/utils/mime';
import { type Browser, type BrowserContextOptions, chromium, type Page } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';

export const SITE = fileURLToPath(new URL('../../dist/web', import.meta.url));

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];
const FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

function findChromium(): string {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const candidates = NAMES.flatMap((name) => folders.map((folder) => join(folder, name)));
  const path = process.env.CHROMIUM ?? candidates.find((candidate) => existsSync(candidate));
  if (!path)
    throw new Error('Chromium is not on the PATH: install it, or set CHROMIUM to its path');
  return path;
}

/** Gives a way to open pages. A page that throws, or asks another origin for anything, fails. */
export function useBrowser() {
  let browser: Browser;
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath: findChromium(), args: FLAGS });
  });
  afterAll(() => browser?.close());
  return async (url: string, options?: BrowserContextOptions & { breaksPolicy?: boolean }) => {
    const page = await browser.newPage(options);
    const faults: string[] = [];
    page.on('pageerror', (error) => faults.push(String(error)));
    page.on('dialog', (dialog) => faults.push(`dialog: ${dialog.message()}`));
    page.on('console', (message) => {
      const isRefusal = message.text().includes('Content Security Policy');
      if (isRefusal && !options?.breaksPolicy) faults.push(message.text());
    });
    page.on('request', (request) => {
      if (new URL(request.url()).origin !== new URL(url).origin) faults.push(request.url());
    });
    onTestFinished(async () => {
      await page.close();
      expect(faults).toEqual([]);
    });
    await page.goto(url);
    return page;
  };
}

/** Serves a folder below /some/folder/ on loopback, until the test ends. */
export async function hostFolder(folder: string, headers: Record<string, string> = {}) {
  const server = createServer(async (request, response) => {
    const name = /^\/some\/folder\/([\w./-]*)$/.exec(request.url ?? '')?.[1];
    const file = join(folder, name || 'index.html');
    const body = name === undefined ? undefined : await readFile(file).catch(() => undefined);
    response.writeHead(body ? 200 : 404, { ...headers, 'content-type': getMimeType(file) ?? '' });
    response.end(body);
  });
  onTestFinished(() => void server.close());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}/some/folder/`;
}

/** Waits for an expectation about the text of all that `selector` finds. */
export function texts(page: Page, selector: string) {
  return expect.poll(() => page.locator(selector).allTextContents(), { timeout: 60_000 });
}

export function widerThanWindow(page: Page) {
  return page.evaluate(() => document.documentElement.scrollWidth > innerWidth);
}
