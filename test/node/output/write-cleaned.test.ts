import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { listInputs } from '../../../src/node/input/listing/list-inputs.js';
import { readDocuments } from '../../../src/node/input/read-documents.js';
import { checkCleanedOutput, writeCleanedCorpus } from '../../../src/node/output/write-cleaned.js';
import { loadBlockCompressor } from '../../../src/node/zstd/blocks.js';
import { Corpus } from '../../../src/search/corpus.js';
import { ShardCutter } from '../../../src/search/shard/draft/shard-cutter.js';
import { sortShard } from '../../../src/search/shard/plain/build-shard.js';
import { Shard } from '../../../src/search/shard/shard.js';
import { folderWith } from '../../support/command.js';
import { bgzfBlock, noise, read } from '../input/support.js';

async function jobFor(base, inputs, options = {}) {
  const { files, kind, report } = await listInputs(inputs, { ...options, base });
  const shards = [];
  const cutter = new ShardCutter(kind, 100_000, (draft) =>
    shards.push(Shard.fromContent(sortShard(draft))),
  );
  await readDocuments(files, kind, { ...options, base }, cutter, report);
  cutter.finish();
  return { corpus: new Corpus(kind, shards), base, output: join(base, 'out'), ranges: [] };
}

/** `cuts` are [document, byteStart, byteEnd]. */
async function clean(name, content, cuts, options) {
  const job = await jobFor(folderWith({ [name]: content }), [name], options);
  function* ranges() {
    for (const [document, byteStart, byteEnd] of cuts) yield { document, byteStart, byteEnd };
  }
  const { notices } = await writeCleanedCorpus({ ...job, ranges: ranges() });
  expect(readFileSync(join(job.base, name)).equals(Buffer.from(content))).toBe(true);
  expect(readdirSync(job.output)).toEqual([name]);
  const bytes = readFileSync(join(job.output, name));
  return { bytes, text: bytes.toString(), notices, output: job.output };
}

function filesIn(folder) {
  return readdirSync(folder, { recursive: true })
    .filter((path) => statSync(join(folder, path)).isFile())
    .sort();
}

describe('formats', () => {
  test('text, with cuts that span blocks and shards', async () => {
    const text = noise(400_000).toString('hex');
    const cleaned = await clean('a.txt', text, [
      [0, 0, 5],
      [0, 90_000, 600_000],
      [0, 799_999, 800_000],
    ]);
    expect(cleaned.text === text.slice(5, 90_000) + text.slice(600_000, -1)).toBe(true);
  });

  test('lines keep their ends, and emptied ones stay', async () => {
    const { text } = await clean(
      'a',
      'one\r\n\ntwo\nthree',
      [
        [0, 1, 3],
        [2, 0, 3],
      ],
      { format: 'lines' },
    );
    expect(text).toBe('o\r\n\n\nthree');
  });

  test('JSON Lines keep every other byte, and their escapes', async () => {
    const around = (text) =>
      `{ "id" : 12345678901234567890, "m":{"2":1.0e0,"t":"${text}"},"1":"\\/" }\r\n\n`;
    const file = around('\\u00e9\\ud83d\\ude00é\\n\\"x\\ud800') + around('\\u0041');
    const { text } = await clean(
      'a.jsonl',
      file,
      [
        [0, 2, 6],
        [0, 8, 9],
        [0, 10, 11],
      ],
      { field: 'm.t' },
    );
    expect(text).toBe(around('\\u00e9é\\"\\ud800') + around('\\u0041'));
  });

  test('JSON Lines lose exactly the ranges', async () => {
    const character = fc.tuple(fc.constantFrom(...'a"\\\n\0é中😀'), fc.boolean());
    const records = fc.sample(fc.array(character), 300);
    const cuts = records.flatMap((characters, document) => {
      let end = 0;
      return characters.flatMap(([text, isCut]) => {
        const start = end;
        end += Buffer.byteLength(text);
        return isCut ? [[document, start, end]] : [];
      });
    });
    const fileOf = (keep) =>
      records
        .map((characters) =>
          JSON.stringify({
            text: characters
              .filter(keep)
              .map(([text]) => text)
              .join(''),
          }),
        )
        .join('\n');
    expect(
      (
        await clean(
          'a.jsonl',
          fileOf(() => true),
          cuts,
        )
      ).text,
    ).toBe(fileOf(([, isCut]) => !isCut));
  });

  test('FASTA keeps headers, case and comments, and is wrapped evenly', async () => {
    const untouched = ';top\n>u v\nAC\n\nGTa\n';
    const file = `${untouched}>s desc\r\nAACC\r\n;note\r\nggtt\r\nNN\r\n>gone\nAAA\n>last\nACGT`;
    const { text } = await clean('a.fa', file, [
      [1, 1, 4],
      [2, 0, 3],
      [3, 0, 1],
    ]);
    expect(text).toBe(`${untouched}>s desc\r\nAggt\r\ntNN\r\n;note\r\n>gone\n>last\nCGT\n`);
  });

  test('FASTQ qualities go with their bases', async () => {
    const file = '@a x\nACGT\n+a x\n@123\n@b\nAC\nGT\n+\n45\n67\n@c\nA\n+\nI\n';
    const { text } = await clean('a.fq', file, [
      [0, 1, 3],
      [1, 0, 1],
      [2, 0, 1],
    ]);
    expect(text).toBe('@a x\nAT\n+a x\n@3\n@b\nCGT\n+\n567\n@c\n\n+\n\n');
  });

  test('tokens', async () => {
    expect((await clean('a.u32', 'aaaabbbbcccc', [[0, 4, 8]])).text).toBe('aaaacccc');
  });

  test.each([
    ['a.jsonl', '{"text":"ab"}\n{bad\n{"text":"c"}\n', '{"text":"b"}\n{"text":"c"}\n'],
    ['a.fa', '>a\nAC\n>bad\nAC\n1\n>c\nT\n', '>a\nC\n>c\nT\n'],
  ])('records skipped in %s are left out, with a notice', async (name, file, expected) => {
    const { text, notices } = await clean(name, file, [[0, 0, 1]], { skipBadRecords: true });
    expect([text, notices]).toEqual([expected, [expect.stringMatching(/lacks its 1 bad record/)]]);
  });
});

describe('encodings and compression', () => {
  const utf32 = (text) => Buffer.from(Uint32Array.from(text, (c) => c.codePointAt(0)).buffer);
  test.each([
    ['UTF-8 with a mark', (text) => Buffer.from(`\ufeff${text}`), {}],
    ['UTF-16LE', (text) => Buffer.from(`\ufeff${text}`, 'utf16le'), {}],
    ['UTF-16BE', (text) => Buffer.from(text, 'utf16le').swap16(), { encoding: 'utf-16be' }],
    ['UTF-32BE', (text) => utf32(`\ufeff${text}`).swap32(), {}],
    [
      'Windows-1252',
      (text) => Buffer.from(text.replace('€', '\x80'), 'latin1'),
      { encoding: 'cp1252' },
    ],
  ])('%s stays', async (_, encode, options) => {
    const { bytes, notices } = await clean('a', encode('é-é€'), [[0, 2, 5]], options);
    expect([bytes, notices]).toEqual([encode('é€'), []]);
  });

  test('what cannot be written back becomes UTF-8, with a notice', async () => {
    const japanese = await clean('a', Buffer.from('93fa967b', 'hex'), [[0, 0, 3]], {
      encoding: 'sjis',
    });
    expect([japanese.text, japanese.notices]).toEqual([
      '本',
      [expect.stringMatching(/is in UTF-8/)],
    ]);
    const stray = await clean('a', Buffer.from('caf\xe9', 'latin1'), []);
    expect([stray.text, stray.notices]).toEqual(['café', [expect.stringMatching(/--encoding/)]]);
  });

  test('gzip stays, even around nothing', async () => {
    expect(gunzipSync((await clean('a.gz', gzipSync('abc'), [[0, 1, 2]])).bytes).toString()).toBe(
      'ac',
    );
    const { bytes } = await clean('a.gz', gzipSync('abc'), [[0, 0, 3]]);
    expect(bytes).toEqual(gzipSync(''));
  });

  test('BGZF becomes plain gzip', async () => {
    const { bytes } = await clean('a.gz', Buffer.concat(['ab', 'c', ''].map(bgzfBlock)), [
      [0, 1, 2],
    ]);
    const flags = bytes[3];
    expect([String(gunzipSync(bytes)), flags]).toEqual(['ac', 0]);
  });

  test('zstd stays', async () => {
    const file = (await loadBlockCompressor())(Buffer.from('abc'));
    const { texts, labels } = await read((await clean('a.zst', file, [[0, 1, 2]])).output, [
      'a.zst',
    ]);
    expect([texts, labels[0].reading.compression]).toEqual([['ac'], 'zstd']);
  });
});

describe('places', () => {
  test('paths start from the folder that all share, however they were given', async () => {
    const root = folderWith({ 'a/x': '1', 'b/x': '2', 'c/d/x': '3' });
    const job = await jobFor(join(root, 'a'), ['x', '../b/x', join(root, 'c')]);
    expect(await writeCleanedCorpus(job)).toEqual({ files: 3, notices: [] });
    expect(filesIn(job.output)).toEqual(['a/x', 'b/x', 'c/d/x']);
    expect(filesIn(root)).toHaveLength(6);
  });

  test('a file that gave no document is left out', async () => {
    const base = folderWith({ 'd/a': 'text', 'd/b.png': '\0\0\0', 'd/c.jsonl': '\n' });
    const job = await jobFor(base, ['d'], { field: 'text' });
    await writeCleanedCorpus(job);
    expect(filesIn(job.output)).toEqual(['a']);
  });

  test('the output must be new or empty, and outside the inputs', async () => {
    const base = folderWith({ 'in/a': 'text', 'full/b': '' });
    mkdirSync(join(base, 'linked'));
    symlinkSync('../in/a', join(base, 'linked/a'));
    symlinkSync('in', join(base, 'alias'));
    symlinkSync('in/new', join(base, 'dangling'));
    const job = { ...(await jobFor(base, ['in'])), inputs: [join(base, 'in')] };
    for (const name of [
      '.',
      'in',
      'in/a',
      'in/new/deep',
      'alias/new',
      'full',
      'linked',
      'dangling',
    ]) {
      const refused = { ...job, output: join(base, name) };
      expect(() => checkCleanedOutput(refused)).toThrow(/new or empty folder/);
      await expect(writeCleanedCorpus(refused)).rejects.toMatchObject({ code: 'OUTPUT_EXISTS' });
    }
    expect([filesIn(join(base, 'in')), readFileSync(join(base, 'in/a'), 'utf8')]).toEqual([
      ['a'],
      'text',
    ]);
  });

  test.each([[['a', 'a']], [['a', './a']], [['.', 'a']]])(
    '%j is one file twice',
    async (inputs) => {
      const job = await jobFor(folderWith({ a: '1', b: '2' }), inputs);
      expect(() => checkCleanedOutput(job)).toThrow(/a is in the corpus twice/);
    },
  );

  test('a source that is gone is refused beforehand', async () => {
    const job = await jobFor(folderWith({ a: '1' }), ['a']);
    rmSync(join(job.base, 'a'));
    expect(() => checkCleanedOutput(job)).toThrow(/a cannot be read: no such file/);
  });

  test.each([
    '>s\nACGA\n>t\nA\n',
    '>s\nACG\n>t\nA\n',
    '>s\nACGT\n',
    '>s\nACGT\n>u\nA\n',
    '>s\nACGT\n>t\nA\n>u\n',
  ])('a source changed to %j leaves nothing behind', async (changed) => {
    const base = folderWith({ 'a.fa': '>r\nA\n', 'b.fa': '>s\nACGT\n>t\nA\n' });
    const job = { ...(await jobFor(base, ['.'])), output: join(base, 'out/deep') };
    writeFileSync(join(base, 'b.fa'), changed);
    await expect(writeCleanedCorpus(job)).rejects.toThrow(/b\.fa no longer matches the index/);
    expect(existsSync(join(base, 'out'))).toBe(false);
  });

  test('cancelling, or ranges out of order, leave nothing behind', async () => {
    const job = await jobFor(folderWith({ a: 'abcdef' }), ['a']);
    await expect(writeCleanedCorpus({ ...job, signal: AbortSignal.abort() })).rejects.toMatchObject(
      { name: 'AbortError' },
    );
    const ranges = [3, 0].map((byteStart) => ({ document: 0, byteStart, byteEnd: byteStart + 1 }));
    await expect(writeCleanedCorpus({ ...job, ranges })).rejects.toThrow(/out of order/);
    expect(existsSync(job.output)).toBe(false);
  });
});
