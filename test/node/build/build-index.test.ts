import { existsSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test } from 'vitest';
import { type BuildProgress, buildIndex, openIndex } from '../../../dist/node/index.js';
import { ShardCutter } from '../../../src/search/shard/draft/shard-cutter.js';
import { encodeShard, type ShardContent } from '../../../src/search/shard/shard-format.js';
import { folderWith, suffixkit } from '../../support/command.js';
import { shardContents } from '../../support/corpus.js';
import { namesIn, occurrences, prose, snapshot } from './support.js';

const MIB = 2 ** 20;

function setUp(files: Record<string, string | Uint8Array>) {
  const cwd = folderWith(files);
  const at = (name: string) => join(cwd, name);
  return { cwd, at, output: at('x.sfx') };
}

function open(path: string) {
  const index = openIndex(path);
  onTestFinished(() => index.close());
  return index;
}

describe('shards', () => {
  test('that share one memory are those that have their own', () => {
    const cut = (buffer?: Uint8Array) => {
      const shards: Buffer[] = [];
      const keep = (content: ShardContent) => void shards.push(Buffer.concat(encodeShard(content)));
      const cutter = new ShardCutter('dna', 20, keep, buffer);
      const reading = { format: 'fasta' } as const;
      for (let line = 1; line < 30; line++) {
        cutter.begin({ name: `s${line >> 2}`, path: `f${line >> 3}`, line, reading });
        cutter.write(Buffer.from('ACgt'.repeat(line % 7)));
        cutter.end();
      }
      cutter.finish();
      return shards;
    };
    expect(cut(new Uint8Array(20))).toEqual(cut());
  });

  test('hold the documents and answer as a scan does, at any size', async () => {
    const text = fc.string({ unit: fc.constantFrom('a', 'b', 'é', '😀', '\n'), maxLength: 40 });
    const texts = fc.array(text, { minLength: 1, maxLength: 6 });
    const property = fc.asyncProperty(
      texts,
      fc.integer({ min: 8, max: 90 }),
      async (documents, shardSize) => {
        const { at, output } = setUp(
          Object.fromEntries(documents.map((body, n) => [`in/${n}`, body])),
        );
        const result = await buildIndex(at('in'), output, { shardSize, format: 'text' });
        const index = open(output);
        index.verify();
        expect(documents.map((_, n) => index.document(n).text)).toEqual(documents);
        for (const pattern of ['a', 'ab', 'é😀', 'b\na']) {
          expect(index.count(pattern)).toBe(occurrences(documents, pattern));
        }
        expect(index.info()).toMatchObject({
          documents: result.documents,
          bytes: result.bytes,
          shards: result.shards,
        });
      },
    );
    await fc.assert(property, { numRuns: 25 });
  });

  test('are the same files for every thread count and memory', async () => {
    const documents = [prose(1_500_000), prose(300_000, 2), prose(900_000, 3)];
    const { at } = setUp({
      'in/a': documents[0],
      'in/b.gz': gzipSync(documents[1]),
      'in/c': documents[2],
    });
    // The last has too little memory to read while it sorts.
    const settings = [{ threads: 1 }, { threads: 3 }, { threads: 2, memory: 107 * MIB }];
    for (const [n, options] of settings.entries()) {
      await buildIndex(at('in'), at(`${n}.sfx`), { shardSize: MIB, ...options });
      expect(snapshot(at(`${n}.sfx`))).toEqual(snapshot(at('0.sfx')));
    }
    expect(open(at('0.sfx')).count('abc')).toBe(occurrences(documents, 'abc'));
  });

  test('are the same alone on one thread, on two, and on a worker', async () => {
    const { at } = setUp({ a: prose(1_200_000) });
    const settings = [{ threads: 1 }, { threads: 2 }, { signal: new AbortController().signal }];
    for (const [n, options] of settings.entries()) {
      expect((await buildIndex(at('a'), at(`${n}.sfx`), options)).shards).toBe(1);
      expect(snapshot(at(`${n}.sfx`))).toEqual(snapshot(at('0.sfx')));
    }
  });

  test.each([
    ['bytes', Uint8Array, 256],
    ['u16', Uint16Array, 65_536],
    ['u32', Uint32Array, 1000],
  ] as const)(
    'of %s that use every small value are sorted as in memory',
    async (format, Type, values) => {
      const length = (0.6 * MIB) / Type.BYTES_PER_ELEMENT;
      const documents = [7, 11].map((step) => Type.from({ length }, (_, n) => (n * step) % values));
      const { at, output } = setUp({
        a: new Uint8Array(documents[0].buffer),
        b: new Uint8Array(documents[1].buffer),
      });
      await buildIndex([at('a'), at('b')], output, {
        format,
        signal: new AbortController().signal,
      });
      const suffixes = encodeShard(shardContents(documents, 2 * MIB, format)[0]).at(
        -1,
      ) as Uint8Array;
      const written = readFileSync(join(output, namesIn(output, '.shard')[0]));
      expect(written.subarray(-suffixes.length).equals(suffixes)).toBe(true);
      expect(open(output).count(Type.of(0))).toBe(
        documents.reduce((sum, text) => sum + text.filter((value) => value === 0).length, 0),
      );
    },
  );

  test('of tiny records end before their tables outgrow the memory', async () => {
    const { at, output } = setUp({ a: 'x\n'.repeat(100_000) });
    const { shards } = await buildIndex(at('a'), output, { format: 'lines', shardSize: 200_000 });
    expect(shards).toBe(3);
    expect(open(output).count('x')).toBe(100_000);
  });
});

test('progress only rises, and ends at 1', async () => {
  const { at, output } = setUp({ a: prose(5000) });
  const seen: BuildProgress[] = [];
  const onProgress = (progress: BuildProgress) => void seen.push(progress);
  const { shards } = await buildIndex(pathToFileURL(at('a')), pathToFileURL(output), {
    shardSize: 1000,
    onProgress,
  });
  const fractions = seen.map(({ fraction }) => fraction as number);
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  expect(seen[0]).toEqual({ fraction: 0, bytesRead: 0, shards: 0 });
  expect(seen.at(-1)).toEqual({ fraction: 1, bytesRead: 5000, shards });
});

describe('append', () => {
  test('adds shards, and a reader keeps its view through that and a rebuild', async () => {
    const { at, output } = setUp({ a: 'one fish', b: 'two fish', c: 'red fish' });
    await buildIndex(at('a'), output);
    const reader = open(output);
    const [first] = namesIn(output, '.shard');
    expect(await buildIndex(at('b'), output, { append: true })).toMatchObject({
      documents: 1,
      notices: [],
    });
    expect(namesIn(output, '.shard')).toEqual([first, expect.any(String)]);
    expect(open(output).documents('fish')).toEqual([0, 1]);
    await buildIndex(at('c'), output);
    expect(readdirSync(output)).toHaveLength(3);
    expect(reader.document(0).text).toBe('one fish');
    expect(reader.count('fish')).toBe(1);
  });

  test('starts a missing index, and says so', async () => {
    const { at } = setUp({ a: 'text' });
    const { notices } = await buildIndex(at('a'), at('new/x.sfx'), { append: true });
    expect(notices).toEqual([expect.stringContaining('held no index to append to')]);
  });

  test('keeps shards whose manifest is missing, and reuses them if they are its own', async () => {
    const { at, output } = setUp({ a: 'one', b: 'two' });
    await buildIndex(at('a'), output);
    rmSync(join(output, 'suffixkit.json'));
    expect(await buildIndex(at('a'), output, { append: true })).toMatchObject({ reusedShards: 1 });
    rmSync(join(output, 'suffixkit.json'));
    const before = snapshot(output);
    await expect(buildIndex(at('b'), output, { append: true })).rejects.toMatchObject({
      code: 'INDEX_DAMAGED',
    });
    expect(snapshot(output)).toMatchObject(before);
  });

  test('refuses another kind, and an index that has lost a shard', async () => {
    const { at, output } = setUp({ a: 'text', 'b.fa': '>s\nACGT\n' });
    await buildIndex(at('b.fa'), output);
    const before = snapshot(output);
    await expect(buildIndex(at('a'), output, { append: true })).rejects.toMatchObject({
      code: 'INDEX_MISMATCH',
      message: expect.stringContaining('--format fasta'),
    });
    expect(snapshot(output)).toEqual(before);
    rmSync(join(output, namesIn(output, '.shard')[0]));
    await expect(buildIndex(at('b.fa'), output, { append: true })).rejects.toMatchObject({
      code: 'INDEX_TRUNCATED',
    });
  });
});

describe('the output', () => {
  test.each([
    ['a file', { 'x.sfx': 'mine' }],
    ['a folder of other files', { 'x.sfx/notes.txt': 'mine' }],
    ['a folder of other shards', { 'x.sfx/db.shard': 'mine' }],
    ["a folder with someone's settings", { 'x.sfx/suffixkit.json': '{"colour":true}' }],
  ])('is refused if it is %s', async (_, files) => {
    const { at, output } = setUp({ a: 'text', ...files });
    await expect(buildIndex(at('a'), output)).rejects.toMatchObject({ code: 'OUTPUT_EXISTS' });
    for (const [name, text] of Object.entries(files))
      expect(readFileSync(at(name), 'utf8')).toBe(text);
  });

  test('keeps the files that a user put in it', async () => {
    const { at, output } = setUp({ a: 'one', b: 'two' });
    await buildIndex(at('a'), output);
    const mine = ['README', 'backup.shard', 'notes.part'];
    for (const name of mine) writeFileSync(join(output, name), 'mine');
    await buildIndex(at('b'), output);
    expect(readdirSync(output).sort()).toEqual([
      expect.stringMatching(/^0+-/),
      ...mine,
      expect.stringMatching(/^sources-/),
      'suffixkit.json',
    ]);
  });

  test('is replaced if its manifest is damaged, but not if it is of a newer version', async () => {
    const { at, output } = setUp({ a: 'one' });
    const edit = (from: string, to: string) => {
      const manifest = join(output, 'suffixkit.json');
      writeFileSync(manifest, readFileSync(manifest, 'utf8').replace(from, to));
    };
    await buildIndex(at('a'), output);
    edit('"text"', '"tex"');
    await buildIndex(at('a'), output);
    expect(open(output).count('one')).toBe(1);
    edit('"version":1', '"version":3');
    await expect(buildIndex(at('a'), output)).rejects.toMatchObject({ code: 'INDEX_TOO_NEW' });
  });

  test.each([
    ['.json', 60],
    ['.shard', 40],
  ])(
    'with a damaged %s is refused by an append, and replaced by a build',
    async (ending, place) => {
      const { at, output } = setUp({ a: 'one', b: 'two' });
      await buildIndex(at('a'), output);
      const file = join(output, namesIn(output, ending)[0]);
      const bytes = readFileSync(file);
      writeFileSync(file, bytes.with(place, bytes[place] ^ 1));
      const before = snapshot(output);
      await expect(buildIndex(at('b'), output, { append: true })).rejects.toMatchObject({
        code: 'INDEX_DAMAGED',
      });
      expect(snapshot(output)).toEqual(before);
      await buildIndex(at('b'), output);
      expect(open(output).document(0).text).toBe('two');
    },
  );

  test('is never read as input', async () => {
    const { cwd, at, output } = setUp({ a: 'one' });
    for (const inputs of [[cwd], [cwd], [at('a'), output]]) {
      expect((await buildIndex(inputs, output, { format: 'bytes' })).documents).toBe(1);
    }
    await expect(buildIndex(output, output)).rejects.toThrow('both the input and the output');
  });
});

describe('refusals', () => {
  test('of an index as input, and of no documents, leave nothing behind', async () => {
    const { at, output } = setUp({
      a: 'one',
      'blank.jsonl': '\n',
      'images/a.png': new Uint8Array(9),
    });
    await buildIndex(at('a'), at('old.sfx'));
    await buildIndex(at('a'), at('other.sfx'));
    renameSync(at(`other.sfx/${namesIn(at('other.sfx'), '.shard')[0]}`), at('saved'));
    for (const [input, message] of [
      ['old.sfx', /is an index/],
      ['saved', /is an index/],
      ['blank.jsonl', /found no documents/],
      ['images', /found no documents.*1 binary file/],
      ['missing', /no such file/],
    ] as const) {
      await expect(buildIndex(at(input), output)).rejects.toMatchObject({
        code: input === 'missing' ? 'READ_FAILED' : 'BAD_INPUT',
        message: expect.stringMatching(message),
      });
      expect(existsSync(output)).toBe(false);
    }
  });

  test.each([
    [{ memory: 10 * MIB }, RangeError, /memory of 10M is too small.*--memory 63M/],
    [{ shardSize: 7 }, RangeError, /shardSize.*at least 8/],
    [{ threads: 0 }, RangeError, /threads/],
    [{ memory: '2G' }, TypeError, /memory must be a number/],
    [{ signal: true }, TypeError, /AbortSignal/],
    [{ shardsize: 100 }, TypeError, /no "shardsize"/],
  ])('of %j name the limit', async (options, type, message) => {
    const { at, output } = setUp({ a: 'one' });
    const error = await buildIndex(at('a'), output, options as object).catch((reason) => reason);
    expect(error).toBeInstanceOf(type);
    expect(error.message).toMatch(message);
  });
});

test('the command reads a pipe, passes notices on, and records what it skipped', () => {
  const { cwd, output } = setUp({});
  const args = ['index', '-', '-o', 'x.sfx', '--format', 'jsonl', '--skip-bad-records', '--json'];
  const sizes = ['--memory', '2G', '--shard-size', '256M'];
  const { status, stdout, stderr } = suffixkit(
    cwd,
    [...args, ...sizes],
    '{"text":"héllo"}\n{oops\n',
  );
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({ index: 'x.sfx', documents: 1, bytes: 6, shards: 1 });
  expect(stderr).toMatch(
    /^suffixkit: standard input, line 2.*\nsuffixkit: skipped 1 bad record\n$/,
  );
  expect(open(output).info().skipped.badRecords).toBe(1);
});
