import { existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { decontaminate } from '../../../dist/node/index.js';
import { folderWith, jsonLines, suffixkit } from '../../support/command.js';
import { fromParquet, toParquet } from '../../support/parquet.js';
import { npy, tokenBytes } from '../../support/token-files.js';
import { noise } from '../input/support.js';

const LONG = 'Which river runs through both Vienna and Budapest, and where does it end?';
const SHORT = 'Name the largest moon.';
const lines = (records) => records.map((record) => `${JSON.stringify(record)}\n`).join('');
const EXAM = lines(
  [LONG, SHORT, 'Why?', 'A question that nobody has copied'].map((question, id) => ({
    id: `q${id}`,
    question,
  })),
);
const ROWS = [
  { id: 'a', text: `Quiz: ${LONG.slice(5, 55)}` },
  { id: 'b', text: `Why? ${LONG.slice(5, 54)}` },
  { id: 'c', text: `${SHORT} ${LONG}` },
  { id: 'd', text: 'NAME  the lárgest—moon!' },
];
const AGAINST = ['--against', 'exam.jsonl', '--against-field', 'question', '--min-length', '50'];

function run(files, args, input) {
  const cwd = folderWith({ 'exam.jsonl': EXAM, ...files });
  return { cwd, ...suffixkit(cwd, ['decontaminate', ...args], input) };
}

describe('the command', () => {
  const files = { 'a.jsonl': lines(ROWS) };

  test('lists each document with its tests, from a file, a pipe and an index', () => {
    const { cwd, stdout, stderr } = run(files, ['a.jsonl', ...AGAINST, '--json']);
    expect(jsonLines(stdout)).toEqual([
      { document: 0, name: 'a.jsonl#1', against: ['exam.jsonl#1'] },
      { document: 2, name: 'a.jsonl#3', against: ['exam.jsonl#1', 'exam.jsonl#2'] },
    ]);
    expect(stderr).toMatch(/1 test document was too short to look for: exam\.jsonl#3/);
    suffixkit(cwd, ['index', 'a.jsonl', '-o', 'a.sfx', '--shard-size', '64']);
    expect(suffixkit(cwd, ['decontaminate', 'a.sfx', ...AGAINST, '--json']).stdout).toBe(stdout);
    const piped = suffixkit(
      cwd,
      ['decontaminate', 'a.sfx', '-', ...AGAINST, '--json', '-o', 'out'],
      lines(ROWS),
    );
    expect(jsonLines(piped.stdout).map(({ document }) => document)).toEqual([0, 2, 4, 6]);
    for (const name of ['a.jsonl', 'stdin.jsonl']) {
      expect(readFileSync(join(cwd, 'out', name), 'utf8')).toBe(lines([ROWS[1], ROWS[3]]));
    }
  });

  test('sums up, and exits as grep does', () => {
    const { stdout, status } = run(files, ['a.jsonl', ...AGAINST]);
    expect(status).toBe(0);
    expect(stdout).toMatch(
      /^2 of 4 documents \(50\.0%\) would be dropped\n2 of 4 test documents found\n1 test .* too short/,
    );
    expect(stdout).toMatch(/exam\.jsonl#1 {2}in 2 documents/);
    expect(run({ b: 'clean' }, ['b', ...AGAINST]).status).toBe(1);
  });

  test('--loose sees through case, accents and punctuation, and ids name both sides', () => {
    const { stdout } = run(files, ['a.jsonl', ...AGAINST, '--loose', '--id-field', 'id', '--json']);
    expect(jsonLines(stdout).at(-1)).toEqual({
      document: 3,
      name: 'd',
      source: 'a.jsonl',
      against: ['q1'],
    });
    const plain = run({ ...files, t: `${SHORT}\n` }, [
      'a.jsonl',
      '--against',
      't',
      '--against-format',
      'lines',
      '--min-length',
      '50',
      '--id-field',
      'id',
      '--json',
    ]);
    expect(jsonLines(plain.stdout)).toEqual([
      { document: 2, name: 'c', source: 'a.jsonl', against: ['t#1'] },
    ]);
  });

  test('-o writes each file in its own format', () => {
    const kept = [ROWS[1], ROWS[3]];
    const table = (rows) =>
      `id;text\r\n${rows.map(({ id, text }) => `${id};${text}\r\n`).join('')}`;
    const sources = {
      'd/a.parquet': toParquet(ROWS),
      'd/b.jsonl.gz': gzipSync(lines(ROWS)),
      'd/c.json': JSON.stringify(ROWS),
      'd/more/d.csv': table(ROWS),
      'd/e.txt': LONG,
    };
    const { cwd, stdout } = run(sources, ['d', '--field', 'text', ...AGAINST, '-o', 'out']);
    const copy = (name) => readFileSync(join(cwd, 'out', name));
    expect(stdout).toMatch(/9 of 17 documents .* dropped.*wrote 4 files/s);
    expect(fromParquet(copy('a.parquet')).rows).toEqual(kept);
    expect(String(gunzipSync(copy('b.jsonl.gz')))).toBe(lines(kept));
    expect(JSON.parse(copy('c.json'))).toEqual(kept);
    expect(String(copy('more/d.csv'))).toBe(table(kept));
    expect(suffixkit(cwd, ['decontaminate', 'out', '--field', 'text', ...AGAINST]).status).toBe(1);
  });

  test('counts tokens as tokens, and DNA in either case', () => {
    const tokens = {
      'a.npy': npy([1, 2, 3, 0, 1, 2, 0, 3, 0]),
      't.bin': tokenBytes([7, 0, 1, 2, 3]),
    };
    const { cwd } = run(tokens, [
      'a.npy',
      '--against',
      't.bin',
      '--min-length',
      '3',
      '--separator',
      '0',
      '-o',
      'out',
    ]);
    expect(readFileSync(join(cwd, 'out/a.npy'))).toEqual(npy([1, 2, 0, 3, 0]));
    const reads = { 'a.fa': '>x\nTTac\ngtTT\n>y\nTTTT\n', 't.fa': '>t\nACGT\n' };
    expect(
      jsonLines(run(reads, ['a.fa', '--against', 't.fa', '--min-length', '4', '--json']).stdout),
    ).toEqual([{ document: 0, name: 'x', source: 'a.fa', against: ['t'] }]);
  });

  test.each([
    [['a.jsonl', '--against', 'exam.jsonl'], /no field "text".*"question".*--against-field/],
    [['a.jsonl', '--against', 'empty'], /found no test text in empty/],
    [['a.jsonl', '--against', 'a.u16'], /a\.u16 holds u16 and the sources hold text/],
    [['a.u16', '--against', 'a.u16', '--loose'], /--loose applies to text/],
    [['-', '--against', '-'], /not both/],
    [['a.jsonl', 'a.jsonl', '--against', 'a.jsonl'], /twice/],
    [['a.jsonl', '--against', 'a.jsonl', '--memory', '9M'], /give --memory/],
  ])('%j is refused, and nothing is written', (args, message) => {
    const { cwd, status, stderr } = run({ ...files, empty: '', 'a.u16': 'abcd' }, [
      ...args,
      '--min-length',
      '50',
      '-o',
      'out',
    ]);
    expect([status, stderr, existsSync(join(cwd, 'out'))]).toEqual([
      2,
      expect.stringMatching(message),
      false,
    ]);
  });
});

describe('on threads', () => {
  function job() {
    const filler = noise(500).toString('hex');
    const shard = (count) =>
      lines(
        Array.from({ length: count }, (_, row) => ({ text: row % 1000 === 7 ? LONG : filler })),
      );
    const base = folderWith({
      'exam.jsonl': EXAM,
      'd/a.jsonl': shard(13_000),
      'd/b.jsonl': shard(2000),
    });
    const tempDir = join(base, 'scratch');
    mkdirSync(tempDir);
    const options = {
      against: join(base, 'exam.jsonl'),
      againstField: 'question',
      minLength: 50,
      tempDir,
    };
    return { base, source: join(base, 'd'), options };
  }

  test('the answer comes in order, with progress, and no scratch is left', async () => {
    const { base, source, options } = job();
    const [found, progress] = [[], []];
    const result = await decontaminate(source, {
      ...options,
      threads: 3,
      output: join(base, 'out'),
      onContaminated: ({ document, name }) => found.push([document, name.slice(source.length + 1)]),
      onProgress: (step) => progress.push(step),
    });
    const nameOf = (document) =>
      document < 13_000 ? `a.jsonl#${document + 1}` : `b.jsonl#${document - 12_999}`;
    expect(found).toEqual(
      Array.from({ length: 15 }, (_, at) => [1000 * at + 7, nameOf(1000 * at + 7)]),
    );
    expect(result).toMatchObject({
      documents: 15_000,
      contaminatedDocuments: 15,
      filesWritten: 2,
      foundTests: [{ documents: 15 }],
    });
    expect(progress).toContainEqual({ stage: 'searching', fraction: 1 });
    expect(progress.at(-1)).toEqual({ stage: 'writing', fraction: 1 });
    expect(jsonLines(readFileSync(join(base, 'out/a.jsonl'), 'utf8'))).toHaveLength(12_987);
    expect(readdirSync(options.tempDir)).toEqual([]);
  });

  test.each(['searching', 'writing'])('an abort while %s leaves nothing', async (when) => {
    const { base, source, options } = job();
    const controller = new AbortController();
    const onProgress = ({ stage }) => stage === when && controller.abort(new Error('enough'));
    const output = join(base, 'out');
    await expect(
      decontaminate(source, { ...options, output, onProgress, signal: controller.signal }),
    ).rejects.toThrow('enough');
    expect([existsSync(output), readdirSync(options.tempDir)]).toEqual([false, []]);
  });
});
