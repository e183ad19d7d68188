import { spawnSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { computed, ref } from '@vue/reactivity';
import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { RecordIndex } from '../../src/index.js';
import { folderWith } from '../support/command.js';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));

function indexOf(...titles: string[]) {
  const index = new RecordIndex({ fields: { title: 1 } });
  index.add(titles.map((title, id) => ({ id, title })));
  return index;
}

const titlesOf = (results: { record: { title?: string } }[]) =>
  results.map(({ record }) => record.title);

function runModule(flags: string[], code: string) {
  const { stdout } = spawnSync(process.execPath, [...flags, '--input-type=module', '-e', code], {
    cwd: ROOT,
  });
  return JSON.parse(String(stdout));
}

test('a whole field beats a word, then the start of one, then the inside', () => {
  const index = indexOf('steal', 'teapot', 'a cup of tea', 'green tea', 'Tea', 'coffee');
  expect(titlesOf(index.search('tea'))).toEqual([
    'Tea',
    'green tea',
    'a cup of tea',
    'teapot',
    'steal',
  ]);
  expect(titlesOf(indexOf('tea, green', 'Green tea').search('green tea'))[0]).toBe('Green tea');
});

test('fields count by their weights, and terms may be in different fields', () => {
  const index = new RecordIndex({ id: 'isbn', fields: { title: 3, author: 2 } });
  index.add([
    { isbn: 'a', title: 'Dublin', author: 'London' },
    { isbn: 'b', title: 'London', author: 'Dublin' },
  ]);
  expect(index.search('london').map(({ record }) => record.isbn)).toEqual(['b', 'a']);
  expect(index.search('dub lon')).toHaveLength(2);
  expect(index.search('dublinlondon')).toEqual([]);
});

test('a replaced record keeps its place among equals', () => {
  const index = indexOf('tea', 'TEA');
  index.add([{ id: 0, title: 'Tea' }]);
  expect(titlesOf(index.search('tea'))).toEqual(['Tea', 'TEA']);
  expect([index.remove(0), index.remove(0), index.remove('1'), index.size]).toEqual([
    true,
    false,
    false,
    1,
  ]);
});

test.each([
  ['Crème brûlée', 'creme bru', ['Crème', 'brû']],
  ['Zu\u0308rich', 'Zürich', ['Zu\u0308rich']],
  ['İİ Große ﬁsh', 'gross fish', ['Groß', 'ﬁsh']],
  ['  東京都の天気', '京都', ['京都']],
  ['banana', 'ana ban', ['banana']],
  ['we receive it', 'recieve', ['receive']],
  ['say hello', 'helo', ['hello']],
  ['tent, test', 'test', ['test']],
  ['ice cream', 'icecream', ['ice cream']],
  ['ab😀cd', 'abxcd', ['ab😀cd']],
])('in %s, %s marks %j', (title, query, marked) => {
  const [{ matches }] = indexOf(title).search(query, { typos: true });
  expect(matches.title.map(({ start, end }) => title.slice(start, end))).toEqual(marked);
});

test('marks that make another letter count, and half a character matches nothing', () => {
  const index = indexOf('か\u3099', 'и\u0306', '😀');
  for (const query of ['か', 'и', '\ud83d', '\ude00']) expect(index.search(query)).toEqual([]);
});

function watchWarnings() {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  return warn.mock.calls;
}

test('a field that no record has is named once, and still works for later records', () => {
  const warnings = watchWarnings();
  const index = new RecordIndex({ fields: { titel: 1, author: 1, 'cast.nmae': 1 } });
  index.add([
    { id: 1, title: 'Tea', author: 'Okakura', cast: [] },
    { id: 2, cast: [{ name: 'Rikyu' }] },
  ]);
  expect(index.search('kura')).toHaveLength(1);
  expect(index.search('tea')).toEqual([]);
  expect(warnings).toEqual([
    [
      expect.stringMatching(
        /no record has the field "titel" or "cast.nmae".*"id", "title", "author"/,
      ),
    ],
  ]);
  index.add([{ id: 3, titel: 'Tee' }]);
  expect(index.search('tee')).toHaveLength(1);
});

test('no records, rare fields, empty fields and late fields bring no warning', () => {
  const warnings = watchWarnings();
  const index = new RecordIndex({ fields: { title: 1, note: 1, tags: 1, 'by.name': 1 } });
  index.add([]);
  index.search('tea');
  index.add([{ id: 1 }, { id: 2, title: 'Tea', note: null, tags: [] }]);
  index.add([{ id: 3, by: [{}, { name: 'Okakura' }] }]);
  index.remove(3);
  expect(index.search('tea')).toHaveLength(1);
  expect(warnings).toEqual([]);
});

test('a field may be a number, an array, a path or missing', () => {
  const index = new RecordIndex({
    id: 'key.id',
    fields: { year: 1, tags: 1, 'by.name': 1, 'a.b': 1, constructor: 1, ['__proto__']: 1 },
  });
  index.add([
    { key: { id: 0 }, year: 1984, tags: ['x', null, 84], by: [{ name: 'y' }, { name: '84' }] },
    { key: { id: '' }, year: null, by: 'nobody', 'a.b': 'dotted' },
    JSON.parse('{ "key": { "id": 2 }, "__proto__": "own" }'),
  ]);
  expect(index.search('84')[0].matches).toStrictEqual({
    year: [{ start: 2, end: 4 }],
    tags: [{ start: 0, end: 2, index: 2 }],
    'by.name': [{ start: 0, end: 2, index: 1 }],
  });
  expect(Object.keys(index.search('dotted')[0].matches)).toEqual(['a.b']);
  expect(Object.keys(index.search('own')[0].matches)).toEqual(['__proto__']);
  for (const query of ['null', 'undefined', 'object', 'x84'])
    expect(index.search(query)).toEqual([]);
});

test.each([
  [{ title: 'x' }, 'records[1] has no id: id must be a string or a number, not undefined'],
  [{ id: Number.NaN }, 'has no id'],
  [null, 'records[1] must be an object, not null'],
  [{ id: 5, title: { en: 'x' } }, 'records[1].title must hold strings or numbers, not an Object'],
])('a batch with %j changes nothing', (bad, message) => {
  const index = indexOf('old');
  expect(() => index.add([{ id: 0, title: 'new' }, bad as never])).toThrow(message);
  expect([index.size, ...titlesOf(index.search('old'))]).toEqual([1, 'old']);
});

test('bad arguments are named', () => {
  const make = (options: unknown) => () => new RecordIndex(options as never);
  expect(make(undefined)).toThrow('fields must be weights');
  expect(make({ fields: ['title'] })).toThrow('fields must be weights');
  expect(make({ fields: {} })).toThrow('at least one field');
  expect(make({ fields: { title: 0 } })).toThrow('the weight of title');
  expect(make({ id: 1, fields: { title: 1 } })).toThrow('id must be the name');
  expect(() => indexOf().add({ id: 1 } as never)).toThrow('records must be a list');
  expect(() => indexOf().remove({ id: 1 } as never)).toThrow('id must be a string');
  expect(() => indexOf().search(null as never)).toThrow('query must be a string');
  expect(() => indexOf().search('a', { fuzzy: true } as never)).toThrow('has no "fuzzy"');
  expect(() => indexOf().search('a', { limit: -1 })).toThrow('limit must be');
});

test('positions past 24 bits are right', () => {
  const start = 2 ** 24 + 5;
  const [{ matches }] = indexOf(`${'x'.repeat(start)}tea`).search('tea');
  expect(matches.title).toEqual([{ start, end: start + 3 }]);
});

test('no query throws', () => {
  const index = indexOf('a(b[\\\0\uffff', 'a'.repeat(300));
  for (const query of ['', ' \n', '\u00ad', '\u0301', 'b'.repeat(200_000)]) {
    expect(index.search(query, { typos: true })).toEqual([]);
  }
  expect(index.search('(b[\\\0\uffff')).toHaveLength(1);
  expect(index.search('a', { limit: 0 })).toEqual([]);
  fc.assert(
    fc.property(fc.string({ unit: 'binary' }), (query) => {
      expect(index.search(`${query} absent`, { typos: true })).toEqual([]);
    }),
  );
});

test("inside Vue's ref, a computed search follows changes", () => {
  const index = ref(indexOf('tea'));
  const found = computed(() => titlesOf(index.value.search('tea')));
  const size = computed(() => index.value.size);
  expect([found.value, size.value]).toEqual([['tea'], 1]);
  const record = { id: 9, title: 'teapot' };
  index.value.add([record]);
  expect([found.value, size.value]).toEqual([['tea', 'teapot'], 2]);
  index.value.remove(0);
  expect([found.value, size.value]).toEqual([['teapot'], 1]);
  expect(index.value.search('tea')[0].record).toBe(record);
});

test('several full partitions give the same results without WebAssembly', () => {
  const code = `
    const { RecordIndex, sortingEngine } = await import('suffixkit');
    const index = new RecordIndex({ fields: { text: 1 } });
    index.add(Array.from({ length: 9000 }, (_, id) => ({ id, text: \`É\${id}я \`.repeat(14) })));
    const ids = index.search('e777').map(({ record }) => record.id);
    console.log(JSON.stringify([sortingEngine(), ids]));`;
  const ids = [777, ...Array.from({ length: 10 }, (_, digit) => 7770 + digit)];
  expect(runModule([], code)).toEqual(['webassembly', ids]);
  expect(runModule([], `delete globalThis.WebAssembly; ${code}`)).toEqual(['typescript', ids]);
});

test('memory comes back after removals, and replacements add none', () => {
  const [full, replaced, tenth] = runModule(
    ['--expose-gc'],
    `import { RecordIndex } from 'suffixkit';
    const used = async () => {
      for (let round = 0; round < 3; round++) { gc(); await new Promise((done) => setTimeout(done, 10)); }
      return process.memoryUsage().heapUsed + process.memoryUsage().external;
    };
    const records = Array.from({ length: 20000 }, (_, id) => ({ id, text: Array(30).fill('w' + id).join() }));
    // The sorter keeps its working memory for good.
    new RecordIndex({ fields: { text: 1 } }).add(records.slice(0, 5000));
    const before = await used();
    const index = new RecordIndex({ fields: { text: 1 } });
    index.add(records);
    const sizes = [await used()];
    for (let step = 0; step < 40000; step++) index.add([records[(step * 7919) % 20000]]);
    sizes.push(await used());
    for (const { id } of records) if (id % 10 > 0) index.remove(id);
    sizes.push(await used());
    console.log(JSON.stringify([...sizes.map((size) => size - before), index.size, records.length]));`,
  );
  expect(full).toBeGreaterThan(4e6);
  expect(replaced).toBeLessThan(1.4 * full);
  expect(tenth).toBeLessThan(0.2 * full);
});

test("the record's type flows through to the results", () => {
  const folder = folderWith({
    'node_modules/.keep': '',
    'use.mts': `
      import { RecordIndex, snippet } from 'suffixkit';
      interface Book { isbn: string; title: string; by?: { name: string } }
      declare const all: Book[];
      const books = new RecordIndex<Book>({ id: 'isbn', fields: { title: 3, 'by.name': 1 } });
      const [{ record, matches }] = books.search('a');
      snippet(record.by?.name, matches['by.name']);
      // @ts-expect-error
      record.title satisfies number;
      // @ts-expect-error
      books.add([{ isbn: '1' }]);
      const untyped = new RecordIndex({ id: 'isbn', fields: { title: 3, 'by.name': 1 } });
      untyped.add(all);
      untyped.search('a')[0].record.anything;
      export const declared: RecordIndex<Book> = new RecordIndex({ id: 'isbn', fields: { title: 1 } });
      export const generic = <T extends { id: number; title: string }>() => new RecordIndex<T>({ fields: { title: 1 } });`,
  });
  symlinkSync(ROOT, join(folder, 'node_modules', 'suffixkit'), 'junction');
  const tsc = join(ROOT, 'node_modules', 'typescript', 'bin', 'tsc');
  const flags = ['--noEmit', '--strict', '--module', 'nodenext', 'use.mts'];
  const { status, stdout } = spawnSync(process.execPath, [tsc, ...flags], { cwd: folder });
  expect([String(stdout), status]).toEqual(['', 0]);
});
