import { readdirSync, renameSync, truncateSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { hostFilter } from '../../../src/node/server/hosts.js';
import { MAX_RUNNING } from '../../../src/node/server/limits.js';
import { folderWith, suffixkit } from '../../support/command.js';
import { api, serve, serveFiles, slowSearch, statusOf } from '../../support/server.js';

test('it listens on loopback, and serves only the page and the API', async () => {
  const { url } = await serveFiles({ 'a.txt': 'text' }, { serve: ['--allow-host', 'Search.test'] });
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  const page = await fetch(url);
  expect(page.headers.get('content-security-policy')).toMatch(
    /^default-src 'none'; script-src 'self'/,
  );
  expect(await page.text()).toContain('content="server"');
  for (const path of [
    '/a.txt',
    '/my.sfx/suffixkit.json',
    '/../index.js',
    '/..%2findex.js',
    '/assets/',
    '/api/x',
  ]) {
    expect([path, await statusOf(url, path)]).toEqual([path, 404]);
  }
  expect(await statusOf(url, '/api/count?q=t', {}, 'HEAD')).toBe(200);
  const posted = await fetch(`${url}api/count?q=t`, { method: 'POST' });
  expect([posted.status, await posted.json()]).toEqual([
    405,
    { error: 'only GET and HEAD are served' },
  ]);
  expect(await statusOf(url, '/api/count?q=t', { 'sec-fetch-site': 'cross-site' })).toBe(403);
  for (const path of ['/', '/api/count?q=t', '/api/health', '/missing']) {
    expect(await statusOf(url, path, { host: 'foreign.test' })).toBe(403);
  }
  for (const host of ['localhost:1', '[::1]', 'search.test']) {
    expect(await statusOf(url, '/', { host })).toBe(200);
  }
});

test('which hosts are foreign', () => {
  const [local, open] = [hostFilter('127.0.0.1', []), hostFilter('0.0.0.0', [])];
  for (const host of [
    undefined,
    '',
    'localhost.foreign.test',
    '127.0.0.1.foreign.test',
    'a@localhost',
  ]) {
    expect([host, local(host), open(host)]).toEqual([host, false, false]);
  }
  expect([local('192.0.2.7:80'), open('192.0.2.7:80')]).toEqual([false, true]);
  expect([open(hostname()), open('[2001:db8::7]:80'), local('LOCALHOST.')]).toEqual([
    true,
    true,
    true,
  ]);
  expect(hostFilter('box.test', [])('box.test:7839')).toBe(true);
  expect(hostFilter('::', [])(undefined)).toBe(false);
});

test('past a limit, or with a wrong parameter, the answer is a 4xx with the reason', async () => {
  const { url } = await serveFiles({ 'a.txt': 'a'.repeat(9_000_000) });
  const cases = [
    ['count', { q: 'a'.repeat(4097) }, 400, /4097 characters, and the limit is 4096/],
    ['next', { q: 'a'.repeat(4097) }, 400, /limit is 4096/],
    ['count', { q: 'a'.repeat(200_000) }, 431, /limit is 65536 bytes/],
    ['count', { q: 'a'.repeat(65_536) }, 431, /limit is 65536 bytes/],
    ['counts', { q: 'a' }, 404, /nothing at .*counts/],
    ['search', { q: 'a', limit: 10_001 }, 400, /limit must be .* to 10000/],
    ['search', { q: 'a', limit: -1 }, 400, /limit must be/],
    ['search', { q: 'a'.repeat(1000), limit: 10_000 }, 422, /limit of 8388608 bytes/],
    ['document', { document: 0 }, 422, /byteStart and byteEnd/],
    ['document', { document: 1 }, 404, /no document 1/],
    ['count', {}, 400, /q is missing/],
    ['count', { q: 'a', ignorecase: 1 }, 400, /no parameter "ignorecase"/],
    ['count', { q: 'a', regex: 'maybe' }, 400, /regex must be/],
    ['count', { q: '(a)\\1', regex: 1 }, 400, /back-reference/i],
    ['count', { q: 'ab', errors: 2 }, 400, /errors/i],
  ] as const;
  for (const [route, query, status, reason] of cases) {
    const body = { error: expect.stringMatching(reason) };
    expect(await api(url, route, query)).toEqual({ status, body });
  }
  expect((await api(url, 'count', { q: '😀'.repeat(4096) })).body).toEqual({ count: 0 });
});

test('slow queries hold up no others, and are stopped at the time limit', async () => {
  const { text, expression } = slowSearch();
  const { url } = await serveFiles({ 'ab.txt': text }, { serve: ['--timeout', '3'] });
  await api(url, 'info');
  let ended = 0;
  const slow = Array.from({ length: MAX_RUNNING }, () =>
    api(url, 'count', { q: expression, regex: 1 }).finally(() => ended++),
  );
  expect((await api(url, 'count', { q: 'needle' })).body).toEqual({ count: 1 });
  expect((await api(url, 'search', { q: 'needle' })).body.matches).toHaveLength(1);
  expect(ended).toBe(0);
  for (const answer of await Promise.all(slow)) {
    expect(answer).toEqual({
      status: 422,
      body: { error: expect.stringContaining('limit of 3 s') },
    });
  }
  // They had taken every thread of their pool.
  expect((await api(url, 'count', { q: 'NEEDLE', ignoreCase: 1 })).body).toEqual({ count: 1 });
});

test('a query is stopped when its client goes away', async () => {
  const { text, expression } = slowSearch();
  const { url } = await serveFiles({ 'ab.txt': text }, { serve: ['--timeout', '1000'] });
  const leaving = new AbortController();
  const address = `${url}api/count?regex=1&q=${expression}`;
  const slow = Array.from({ length: MAX_RUNNING }, () =>
    fetch(address, { signal: leaving.signal }),
  );
  await api(url, 'info');
  leaving.abort();
  await Promise.allSettled(slow);
  expect((await api(url, 'count', { q: 'NEEDLE', ignoreCase: 1 })).body).toEqual({ count: 1 });
});

test('without an index it serves the page alone', async () => {
  const url = await serve(folderWith());
  expect(await (await fetch(url)).text()).toContain('content="browser"');
  const body = { error: expect.stringContaining('no index') };
  expect(await api(url, 'count', { q: 'a' })).toEqual({ status: 404, body });
});

test('a port in use, a wrong path and a damaged index get one plain sentence', async () => {
  const { url, folder } = await serveFiles({ 'a.txt': 'some text '.repeat(1000) });
  const failure = (...args: string[]) => {
    const { status, stdout, stderr } = suffixkit(folder, ['serve', ...args]);
    expect([status, stdout, stderr.split('\n').length]).toEqual([2, '', 2]);
    return stderr;
  };
  expect(failure('my.sfx', '--port', new URL(url).port)).toMatch(/port \d+ is in use/);
  expect(failure('a.txt', '--port', '0')).toMatch(/a\.txt is not a suffixkit index/);
  const shard = readdirSync(join(folder, 'my.sfx')).find((name) => name.endsWith('.shard'));
  truncateSync(join(folder, 'my.sfx', shard as string), 2000);
  expect(failure('my.sfx', '--port', '0')).toContain(shard);
  const body = { error: expect.stringContaining(shard as string) };
  expect(await api(url, 'search', { q: 'text' })).toEqual({ status: 500, body });
});

test('an index that has gone is a 500 on every kind of route, until it is back', async () => {
  const { url, folder } = await serveFiles({ 'a.txt': 'text' });
  const answers = () =>
    Promise.all([
      api(url, 'count', { q: 't' }),
      api(url, 'search', { q: 't' }),
      api(url, 'count', { q: 't.', regex: 1 }),
      api(url, 'repeats'),
    ]);
  const failure = { status: 500, body: { error: expect.stringContaining('my.sfx') } };
  renameSync(join(folder, 'my.sfx'), join(folder, 'away'));
  await expect.poll(answers, { timeout: 20_000 }).toEqual(Array(4).fill(failure));
  renameSync(join(folder, 'away'), join(folder, 'my.sfx'));
  expect(await answers()).toMatchObject(Array(4).fill({ status: 200 }));
});

test('a request for repeats that is abandoned does not hold up the next', async () => {
  const { url } = await serveFiles({ 'ab.txt': slowSearch().text }, { serve: ['--timeout', '5'] });
  const leaving = new AbortController();
  const abandoned = fetch(`${url}api/repeats?limit=2`, { signal: leaving.signal });
  await api(url, 'info');
  leaving.abort();
  await abandoned.catch(() => {});
  expect(await api(url, 'repeats', { limit: 1 })).toMatchObject({ status: 200 });
});
