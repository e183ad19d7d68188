// After any edits, appends and removals, an index answers as a fresh one of the same documents.
import { execFileSync } from 'node:child_process';
import {
  cpSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { distinctSubstrings, duplicates, overlap, repeats, TextIndex } from 'suffixkit';
import { buildIndex, openIndex, removeDocuments, updateIndex } from 'suffixkit/node';
import { describe, expect, it } from 'vitest';
import { folderWith, jsonLines, suffixkit } from '../../support/command.js';
import { LAYOUTS } from '../../support/corpus.js';
import { randomIntegers, randomString } from '../../support/texts.js';
import { start } from '../build/support.js';

const ROUNDS = Number(process.env.ROUNDS ?? 30);
let clock = 1_000_000_000;

/** With a time of its own, however coarse the file system's clock. */
function write(path: string, text: string) {
  writeFileSync(path, text);
  utimesSync(path, ++clock, clock);
}

function documentsOf(index) {
  return Array.from({ length: index.documentCount }, (_, number) => index.document(number));
}

function sizeOf(folder: string) {
  return readdirSync(folder).reduce((sum, name) => sum + statSync(join(folder, name)).size, 0);
}

function answersOf(index, probe: string) {
  const patterns = ['a', 'ab', 'é', 'ba b', probe.slice(0, 6), probe];
  const queries = [
    ...patterns.map((pattern) => [pattern]),
    ['AB', { ignoreCase: true }],
    [/b+\s+a/],
    ['abbaab', { maxErrors: 1 }],
  ];
  return {
    counts: queries.map(([query, options]) => [
      index.count(query, options),
      index.has(query, options),
    ]),
    many: [index.countMany(patterns), index.countMany(patterns, { ignoreCase: true })],
    places: queries.map(([query, options]) => index.locate(query, options)),
    limited: queries.map(
      ([query, options]) => index.locate(query, { ...options, limit: 3 }).length,
    ),
    holders: queries.map(([query, options]) => index.documents(query, options)),
    next: ['', 'a', probe.slice(0, 5)].map((prefix) => index.next(prefix)),
    between: [index.between('ab', 'b '), index.between('a', 'b', { limit: 5 }).length],
    overlap: overlap(index, [probe, `${probe}ab${probe}`], { minLength: 5 }),
    repeats: [repeats(index, { minLength: 6, limit: 5 }), distinctSubstrings(index)],
    duplicates: duplicates(index, { minLength: 9 }),
  };
}

describe.each(LAYOUTS)('a $layout index', ({ options, flags }) => {
  it('answers as a fresh one through random edits, appends and removals', async () => {
    const random = randomIntegers(Number(process.env.SEED ?? 1));
    const text = () => randomString('aabbé \n', [0, 10, 40, 40, 400][random(5)], random(1e6));
    const folder = folderWith();
    const path = join(folder, 'x.sfx');
    /** By file: its documents, less those that have been removed. */
    const model = new Map<string, { name: string; text: string }[]>();
    const fill = (file: string) => {
      const texts = Array.from({ length: file.endsWith('.jsonl') ? 1 + random(6) : 1 }, text);
      const isRecords = file.endsWith('.jsonl');
      write(
        file,
        isRecords ? texts.map((one) => `${JSON.stringify({ text: one })}\n`).join('') : texts[0],
      );
      model.set(
        file,
        texts.map((one, at) => ({ name: isRecords ? `${file}#${at + 1}` : file, text: one })),
      );
    };
    let fileCount = 0;
    const newFile = (batch: number) =>
      join(folder, `in${batch}`, `${fileCount++}.${batch === 1 ? 'jsonl' : 'txt'}`);
    let batchCount = 0;
    const append = async () => {
      mkdirSync(join(folder, `in${batchCount}`));
      for (let count = 0; count < 8; count++) fill(newFile(batchCount));
      await buildIndex(join(folder, `in${batchCount}`), path, {
        ...options,
        shardSize: 300,
        append: batchCount++ > 0,
      });
    };
    await append();
    let probe = 'abbaab';
    for (let round = 0; round < ROUNDS; round++) {
      const step = random(10);
      const anyFile = () => [...model.keys()][random(model.size)];
      probe =
        [...model.values()]
          .flat()
          .find((one) => one.text.length > 9 && random(3) === 0)
          ?.text.slice(0, 30) ?? probe;
      if (round === 5 || round === 25) await append();
      else if (step < 4) {
        const names = [...model.values()]
          .flat()
          .map(({ name }) => name)
          .filter(() => random(9) === 0);
        const { removed } = await removeDocuments(path, names, {
          purge: step === 0 && random(3) === 0,
        });
        expect(removed).toBe(names.length);
        for (const [file, list] of model)
          model.set(
            file,
            list.filter(({ name }) => !names.includes(name)),
          );
      } else {
        for (let count = random(3); count >= 0; count--)
          fill(random(2) ? anyFile() : newFile(random(batchCount)));
        const file = anyFile();
        if (step > 7 && model.delete(file)) rmSync(file);
        await updateIndex(path);
      }
      const index = openIndex(path);
      const documents = documentsOf(index);
      const byName = (a, b) => (a.name < b.name ? -1 : 1);
      expect([...documents].sort(byName), `round ${round}`).toEqual(
        [...model.values()].flat().sort(byName),
      );
      expect(answersOf(index, probe), `round ${round}`).toEqual(
        answersOf(TextIndex.from(documents), probe),
      );
      const info = index.info();
      expect(info.bytes).toBe(Buffer.byteLength(documents.map((one) => one.text).join('')));
      expect(info.inputs.reduce((sum, input) => sum + input.documents, 0)).toBe(documents.length);
      expect(info.indexBytes).toBe(sizeOf(path));
      index.verify();
      index.close();
    }
  }, 120_000);

  it('gives the commands what a fresh build gives', () => {
    const bases = (seed) => randomString('ACGT', 3000, seed);
    const records = [
      bases(1),
      bases(2) + bases(1).slice(500, 700),
      bases(3) + bases(1).slice(600, 800),
      bases(4),
    ];
    const fasta = (numbers) =>
      numbers.map((number) => `>r${number}\n${records[number]}\n`).join('');
    const folder = folderWith({
      'all.fa': fasta([0, 1, 2, 3]),
      'left.fa': fasta([0, 2, 3]),
      'q.fa': fasta([1]),
    });
    suffixkit(folder, ['index', 'all.fa', '-o', 'x.sfx', ...flags]);
    suffixkit(folder, ['index', 'left.fa', '-o', 'y.sfx', ...flags]);
    expect(suffixkit(folder, ['remove', 'x.sfx', 'r1']).stdout).toMatch(
      /^removed 1 document from x.sfx; it holds 3 documents/,
    );
    expect(jsonLines(suffixkit(folder, ['info', 'x.sfx', '--json']).stdout)[0].version).toBe(2);
    for (const args of [
      ['mums', 'INDEX', 'q.fa'],
      ['dedup', 'INDEX', '--min-length', '50'],
      ['search', '--bed', '--both-strands', '--mismatches', '1', 'ACGTACG', 'INDEX', 'INDEX'],
      ['count', '-f', 'q.fa', 'INDEX'],
      ['overlap', 'q.fa', 'INDEX', 'INDEX', '--min-length', '30'],
    ]) {
      const [found, expected] = ['x.sfx', 'y.sfx'].map((index) =>
        suffixkit(
          folder,
          args.map((arg) => (arg === 'INDEX' ? index : arg)),
        ),
      );
      expect(expected.stdout).not.toBe('');
      expect(found, args[0]).toEqual(expected);
    }
  });
});

async function built(files: Record<string, string>) {
  const folder = folderWith(files);
  expect(suffixkit(folder, ['index', 'in', '-o', 'x.sfx']).status).toBe(0);
  return {
    folder,
    path: join(folder, 'x.sfx'),
    run: (...args: string[]) => suffixkit(folder, args),
  };
}

const THREE = { 'in/a.txt': 'old\n', 'in/b.txt': 'bee\n', 'in/c.txt': 'sea, secret\n' };

it('says what has changed and what it did, from any folder', async () => {
  const { folder, path, run } = await built(THREE);
  expect(run('update', 'x.sfx').stdout).toMatch(/^x.sfx is up to date; it holds 3 documents/);
  write(join(folder, 'in/a.txt'), 'new\n');
  write(join(folder, 'in/d.txt'), 'dee\n');
  renameSync(join(folder, 'in/b.txt'), join(folder, 'in/e.txt'));
  rmSync(join(folder, 'in/c.txt'));
  expect(run('info', 'x.sfx', '--changes').stdout).toBe(
    'added    in/d.txt\nchanged  in/a.txt\nrenamed  in/e.txt (was in/b.txt)\ndeleted  in/c.txt\n',
  );
  expect(suffixkit(folderWith(), ['update', path]).stdout).toMatch(
    /: 1 file added, 1 changed, 1 renamed, 1 deleted; it holds 3 documents/,
  );
  expect(run('search', '-E', 'new|old|bee', 'x.sfx')).toEqual({
    status: 0,
    stdout: 'in/a.txt:1:1:new\nin/e.txt:1:1:bee\n',
    stderr: '',
  });
  expect(run('info', 'x.sfx', '--changes').stdout).toBe('');
});

it('removes nothing for a missing folder or an unknown name', async () => {
  const { folder, path, run } = await built(THREE);
  const manifest = readFileSync(join(path, 'suffixkit.json'));
  expect(run('remove', 'x.sfx', 'in/a.txt', 'in/z.txt')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('no document named "in/z.txt"'),
  });
  renameSync(join(folder, 'in'), join(folder, 'away'));
  expect(run('update', 'x.sfx')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/source folder .*in is missing/),
  });
  mkdirSync(join(folder, 'in'));
  expect(run('update', 'x.sfx')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('every source'),
  });
  expect(readFileSync(join(path, 'suffixkit.json'))).toEqual(manifest);
});

it('purges removed text from the disk, and is then version 1 again', async () => {
  const { path, run } = await built({ ...THREE, 'in/long.txt': 'filler '.repeat(100) });
  const holdsSecret = () =>
    readdirSync(path).some((name) => readFileSync(join(path, name)).includes('secret'));
  await removeDocuments(path, 'in/c.txt');
  expect([
    holdsSecret(),
    openIndex(path).info().version,
    run('count', 'secret', 'x.sfx').stdout,
  ]).toEqual([true, 2, '0\n']);
  expect((await updateIndex(path)).documents).toBe(3);
  expect(run('remove', 'x.sfx', '--purge').status).toBe(0);
  expect([holdsSecret(), openIndex(path).info().version]).toEqual([false, 1]);
  await removeDocuments(path, ['in/a.txt', 'in/b.txt', 'in/long.txt']);
  expect(run('search', 'e', 'x.sfx')).toEqual({ status: 1, stdout: '', stderr: '' });
});

it('drops a named file that has gone and takes it back, but keeps the text of a pipe', () => {
  const folder = folderWith({ a: 'aye', b: 'bee' });
  const run = (line: string, input?: string) => suffixkit(folder, line.split(' '), input).stdout;
  const names = () => run('search -l e x.sfx').trim().split('\n').sort();
  run('index a b - -o x.sfx', 'piped');
  const all = names();
  expect(all).toHaveLength(3);
  rmSync(join(folder, 'a'));
  expect(jsonLines(run('update x.sfx --json'))).toEqual([
    {
      index: 'x.sfx',
      added: 0,
      changed: 0,
      renamed: 0,
      deleted: 1,
      documents: 2,
      bytes: 8,
      seconds: expect.any(Number),
    },
  ]);
  expect(names()).toEqual(all.filter((name) => name !== 'a'));
  write(join(folder, 'a'), 'aye');
  run('update x.sfx');
  expect(names()).toEqual(all);
});

it.skipIf(process.platform === 'win32')(
  'does not wait for a pipe in the place of a file',
  async () => {
    const folder = folderWith({ a: 'aye', b: 'bee' });
    suffixkit(folder, ['index', 'a', 'b', '-o', 'x.sfx']);
    rmSync(join(folder, 'a'));
    execFileSync('mkfifo', ['a'], { cwd: folder });
    expect((await start(folder, ['update', 'x.sfx']).ended).stdout).toContain('1 file deleted');
  },
);

it('drops a file that is now ignored, and keeps a removed one out until it changes', async () => {
  const { folder, run } = await built(THREE);
  write(join(folder, 'names'), 'in/b.txt\r\n');
  expect(jsonLines(run('remove', 'x.sfx', '-f', 'names', '--json').stdout)).toEqual([
    { index: 'x.sfx', removed: 1, documents: 2, bytes: 16, seconds: expect.any(Number) },
  ]);
  write(join(folder, 'in/.gitignore'), 'c.*\n');
  run('update', 'x.sfx');
  expect(run('search', '-l', 'e', 'x.sfx').stdout).toBe('');
  write(join(folder, 'in/b.txt'), 'bee\n');
  run('update', 'x.sfx');
  expect(run('search', '-l', 'e', 'x.sfx').stdout).toBe('in/b.txt\n');
});

it('merges the copies of removed text at eight, and rebuilds a shard at a third', async () => {
  const files = Object.fromEntries(
    Array.from({ length: 40 }, (_, at) => [`in/${at}`, randomString('abc', 30_000, at)]),
  );
  const { folder, path } = await built(files);
  const removals = () =>
    JSON.parse(readFileSync(join(path, 'suffixkit.json'), 'utf8')).removals?.length ?? 0;
  const counts: number[] = [];
  for (let at = 0; at < 12; at++) {
    await removeDocuments(path, `in/${at}`);
    counts.push(removals());
  }
  expect([Math.max(...counts), counts[8] < 8]).toEqual([8, true]);
  const versionWithout = async (name: string) => {
    rmSync(join(folder, name));
    await updateIndex(path);
    return openIndex(path).info().version;
  };
  expect([await versionWithout('in/12'), await versionWithout('in/13')]).toEqual([2, 1]);
});

it('keeps its shards few through many updates', async () => {
  const files = Object.fromEntries(
    Array.from({ length: 200 }, (_, at) => [`in/${at}.txt`, randomString('abc', 4000, at)]),
  );
  const { folder, path } = await built(files);
  for (let at = 0; at < 30; at++) {
    write(join(folder, `in/${at}.txt`), `edit ${at}`);
    await updateIndex(path);
  }
  expect(openIndex(path).info().shards).toBe(3);
  expect(openIndex(path).count('edit')).toBe(30);
});

it('keeps to the shard size of the build when a removal rebuilds shards', async () => {
  const long = randomString('abc', 40_000, 1);
  const folder = folderWith({ lines: `${long}\nshort\n` });
  const [input, path] = [join(folder, 'lines'), join(folder, 'x.sfx')];
  await buildIndex(input, path, { format: 'lines', shardSize: 4096 });
  await removeDocuments(path, [`${input}#2`], { purge: true });
  const index = openIndex(path);
  expect([index.documentCount, index.count(long), index.info().shards]).toEqual([1, 1, 10]);
});

it('tells how to rebuild an index that has no list of sources, which can still lose documents', async () => {
  const folder = folderWith();
  cpSync(new URL('../../fixtures/v1/text.sfx', import.meta.url), join(folder, 'x.sfx'), {
    recursive: true,
  });
  expect(suffixkit(folder, ['update', 'x.sfx']).stderr).toMatch(
    /rebuild it once with "suffixkit index/,
  );
  const [first, ...rest] = documentsOf(openIndex(join(folder, 'x.sfx')));
  await removeDocuments(join(folder, 'x.sfx'), [first.name]);
  expect(documentsOf(openIndex(join(folder, 'x.sfx')))).toEqual(rest);
  write(join(folder, 'a'), 'aye');
  suffixkit(folder, ['index', 'a', '-o', 'x.sfx']);
  write(join(folder, 'a'), 'bee');
  expect(await updateIndex(join(folder, 'x.sfx'))).toMatchObject({ changed: 1, documents: 1 });
});

it('gives a notice when a file is appended again', async () => {
  const { run } = await built(THREE);
  expect(run('index', './in/b.txt', '-o', 'x.sfx', '--append').stderr).toMatch(
    /b.txt was already in x.sfx.*suffixkit update/,
  );
});

it('stays whole when an update is stopped, and refuses a second writer', async () => {
  const { folder, path } = await built(THREE);
  write(join(folder, 'in/a.txt'), 'new\n');
  const controller = new AbortController();
  const onProgress = ({ shards }) => shards > 0 && controller.abort(new Error('stop'));
  await expect(updateIndex(path, { signal: controller.signal, onProgress })).rejects.toThrow(
    'stop',
  );
  expect(openIndex(path).count('old')).toBe(1);
  let second: { stderr: string } | undefined;
  await updateIndex(path, {
    onProgress: () => (second ??= suffixkit(folder, ['remove', 'x.sfx', 'in/b.txt'])),
  });
  expect(second).toMatchObject({ status: 2, stdout: '' });
  expect(openIndex(path).count('bee')).toBe(1);
  expect(openIndex(path).count('new')).toBe(1);
  expect(openIndex(path).info().indexBytes).toBe(sizeOf(path));
});
