import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { jsonLines, suffixkit } from '../../support/command.js';
import { LAYOUTS } from '../../support/corpus.js';
import { api, serveFiles } from '../../support/server.js';

const FILES = {
  'a.txt': 'banana bandana\nмир 😀 Banana\r\nnab',
  'b.txt': `${'x'.repeat(200)}ana${'é'.repeat(200)}`,
  'c.txt': 'zana yana xana wana\n'.repeat(3),
};

test.each(LAYOUTS)(
  'count and search answer as the command does, on many $layout shards',
  async (row) => {
    const { url, folder } = await serveFiles(FILES, {
      index: ['--shard-size', '128', ...row.flags],
    });
    const cases = [
      [{ q: 'ana' }, []],
      [{ q: '😀' }, []],
      [{ q: 'a&b=c +%' }, []],
      [{ q: 'BANANA', ignoreCase: 1 }, ['-i']],
      [{ q: '^[bn]a.', regex: 'true' }, ['-E']],
      [{ q: 'ban?ana', wildcard: '?' }, ['--wildcard', '?']],
      [{ q: 'banana', errors: 1 }, ['--errors', '1']],
      [{ q: 'banana', mismatches: 1 }, ['--mismatches', '1']],
    ] as const;
    for (const [query, flags] of cases) {
      const matches = jsonLines(
        suffixkit(folder, ['search', ...flags, query.q, 'my.sfx', '--json']).stdout,
      );
      expect(await api(url, 'search', query)).toEqual({ status: 200, body: { matches } });
      expect((await api(url, 'count', query)).body).toEqual({ count: matches.length });
    }
    const limited = suffixkit(folder, ['search', 'ana', 'my.sfx', '--json', '--limit', '5']);
    const { body } = await api(url, 'search', { q: 'ana', limit: 5 });
    expect(body).toEqual({ matches: jsonLines(limited.stdout) });
    expect((await api(url, 'count', { q: 'ana' })).body).toEqual({ count: 18 });
    expect((await api(url, 'count', { q: '' })).body).toEqual({ count: 0 });
    const [info] = jsonLines(suffixkit(folder, ['info', 'my.sfx', '--json']).stdout);
    expect((await api(url, 'info')).body).toEqual(info);
  },
);

test('a limit keeps the first matches, as in the command', async () => {
  const { url } = await serveFiles({ 'a.txt': 'az ay ax' }, { serve: ['--json'] });
  const { body } = await api(url, 'search', { q: 'a', limit: 2 });
  expect(body.matches).toMatchObject([{ byteStart: 0 }, { byteStart: 3 }]);
  expect((await api(url, 'search', { q: 'a', limit: 0 })).body).toEqual({ matches: [] });
});

test('an index too large for memory is counted on disk', async () => {
  const { url } = await serveFiles(FILES, { serve: ['--memory', '0'] });
  expect((await api(url, 'count', { q: 'ana' })).body).toEqual({ count: 18 });
});

test('pages of results join up to all the matches, with their context', async () => {
  const { url } = await serveFiles(FILES);
  for (const query of [{ q: 'ana' }, { q: 'zana' }, { q: 'a.a', regex: 1 }]) {
    const paged = [];
    for (let more = true; more; ) {
      const { body } = await api(url, 'results', { ...query, offset: paged.length, limit: 4 });
      paged.push(...body.matches);
      more = body.more;
    }
    expect(paged).toMatchObject((await api(url, 'search', query)).body.matches);
  }
  const { matches } = (await api(url, 'results', { q: 'ana' })).body;
  expect(matches[3]).toMatchObject({ line: 2, before: 'мир 😀 B', after: 'na\r' });
  expect(matches[5]).toMatchObject({ before: `…${'x'.repeat(120)}`, after: `${'é'.repeat(60)}…` });
});

test('next, document and repeats', async () => {
  const { url, folder } = await serveFiles(FILES);
  expect((await api(url, 'next', { q: 'ban', limit: 1 })).body).toEqual({
    next: [{ symbol: 'a', count: 1 }],
    total: 2,
  });
  expect((await api(url, 'document', { document: 0 })).body.text).toBe(FILES['a.txt']);
  // Both offsets fall inside a character.
  expect((await api(url, 'document', { document: 0, byteStart: 18, byteEnd: 24 })).body).toEqual({
    document: 0,
    name: 'a.txt',
    bytes: 38,
    line: 2,
    byteStart: 17,
    byteEnd: 22,
    text: 'ир ',
  });
  const flags = ['--json', '--limit', '3', '--places', '10'];
  const repeats = jsonLines(suffixkit(folder, ['repeats', 'my.sfx', ...flags]).stdout);
  expect(repeats[0].length).toBe(199);
  expect((await api(url, 'repeats', { limit: 3 })).body).toEqual({ repeats });
});

test('an index of tokens', async () => {
  const tokens = new Uint8Array(Uint16Array.of(7, 300, 9, 7, 300, 0).buffer);
  const { url } = await serveFiles({ 't.u16': tokens }, { index: ['--format', 'u16'] });
  expect((await api(url, 'results', { q: '300' })).body.matches[0]).toMatchObject({
    byteStart: 2,
    before: '7',
    text: '300',
    after: '9 7 300 0',
  });
  expect((await api(url, 'document', { document: 0, byteStart: 8 })).body.text).toBe('300 0');
  expect((await api(url, 'next', { q: '7' })).body.next).toEqual([{ symbol: 300, count: 2 }]);
  expect((await api(url, 'repeats')).body.repeats[0]).toMatchObject({ text: '7 300', count: 2 });
  expect((await api(url, 'count', { q: 'seven' })).status).toBe(400);
});

test('an index of DNA, and one of bytes', async () => {
  const dna = await serveFiles({ 'g.fasta': '>chr\nTTgcca\nAAAAAA\n' });
  expect((await api(dna.url, 'search', { q: 'TGGC', bothStrands: 1 })).body.matches).toMatchObject([
    { name: 'chr', byteStart: 2, byteEnd: 6, strand: '-' },
  ]);
  const data = Uint8Array.of(0, 255, 97, 0, 97);
  const bytes = await serveFiles({ 'd.bin': data }, { index: ['--format', 'bytes'] });
  expect((await api(bytes.url, 'count', { q: '\0a' })).body).toEqual({ count: 1 });
  expect((await api(bytes.url, 'document', { document: 0 })).body.text).toBe('\0\ufffda\0a');
});

test('every route follows a rebuilt index', async () => {
  const { url, folder } = await serveFiles({ 'a.txt': 'old' });
  expect((await api(url, 'search', { q: 'old' })).body.matches).toHaveLength(1);
  writeFileSync(join(folder, 'a.txt'), 'new new');
  suffixkit(folder, ['index', 'a.txt', '-o', 'my.sfx']);
  expect((await api(url, 'search', { q: 'new' })).body.matches).toHaveLength(2);
  await expect.poll(async () => (await api(url, 'count', { q: 'new' })).body).toEqual({ count: 2 });
});

test.each([[[]], [['--memory', '0']]])(
  'every route follows an update and a remove: %j',
  async (serve) => {
    const files = { 'a.txt': 'old', 'b.txt': 'old news', 'c.txt': 'filler '.repeat(50) };
    const { url, folder } = await serveFiles(files, { serve });
    const body = async (route: string, query = {}) => (await api(url, route, query)).body;
    const answers = async () => [
      (await body('count', { q: 'old' })).count,
      (await body('count', { q: 'o.d', regex: 1 })).count,
      (await body('search', { q: 'new' })).matches.map(({ name }) => name).sort(),
      (await body('next', { q: 'new' })).total,
      (await body('repeats', { minLength: 3, limit: 1000 })).repeats.some(
        ({ text }) => text === 'new',
      ),
      (await body('info')).documents,
    ];
    expect(await answers()).toEqual([2, 2, ['b.txt'], 1, false, 3]);
    writeFileSync(join(folder, 'a.txt'), 'newer');
    suffixkit(folder, ['update', 'my.sfx']);
    await expect.poll(answers, { timeout: 20_000 }).toEqual([1, 1, ['a.txt', 'b.txt'], 2, true, 3]);
    suffixkit(folder, ['remove', 'my.sfx', 'b.txt']);
    await expect.poll(answers, { timeout: 20_000 }).toEqual([0, 0, ['a.txt'], 1, false, 2]);
  },
);
