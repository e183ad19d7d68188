import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { dedup } from '../../../dist/node/dedup/dedup.js';
import { COMMAND, folderWith, jsonLines, suffixkit } from '../../support/command.js';
import { naiveDuplicates } from '../../support/naive-copies.js';
import { randomString } from '../../support/texts.js';

const PASSAGE = 'Всем привет, this passage comes again';
const TEXTS = [`one ${PASSAGE}.`, 'nothing to see', `two:${PASSAGE}!${'ab'.repeat(40)}`];
const JSON_LINES = TEXTS.map((text, id) => `${JSON.stringify({ id, text })}\n`).join('');

const run = (folder: string, line: string, input?: string) =>
  suffixkit(folder, line.split(' '), input);

describe('dedup', () => {
  test('a file of many named records is one file to the memory budget', () => {
    const reads = Array.from({ length: 40_000 }, (_, read) => `@r${read}\nACGT\n+\nIIII\n`);
    const folder = folderWith({ 'a.fq': reads.join('') });
    expect(run(folder, 'dedup a.fq --min-length 4 --memory 130M -o out').stderr).toBe('');
    expect(readFileSync(join(folder, 'out/a.fq'), 'utf8')).toMatch(/^@r0\nACGT\n\+\nIIII\n@r1\n\n/);
  });

  test('an abort that comes while the only file is written leaves nothing', async () => {
    const folder = folderWith({ a: 'a\n'.repeat(400_000) });
    const controller = new AbortController();
    const onProgress = ({ stage, fraction }) => {
      if (stage === 'writing' && fraction < 0.001) setImmediate(() => controller.abort());
    };
    const options = { format: 'lines', minLength: 1, output: join(folder, 'out'), onProgress };
    await expect(
      dedup(join(folder, 'a'), { ...options, signal: controller.signal }),
    ).rejects.toMatchObject({ name: 'AbortError' });
    expect(readdirSync(folder)).toEqual(['a']);
  });

  test('lists the ranges of the oracle from a file, a pipe and an index in pieces', () => {
    const folder = folderWith({ 'a.jsonl': JSON_LINES });
    run(folder, 'index a.jsonl -o a.sfx --shard-size 32');
    const expected = naiveDuplicates(TEXTS, 12).map(({ document, start, end }) => ({
      document,
      name: `a.jsonl#${document + 1}`,
      byteStart: start,
      byteEnd: end,
    }));
    expect(expected).toHaveLength(2);
    for (const source of ['a.jsonl', 'a.sfx']) {
      const { status, stdout } = run(folder, `dedup ${source} --min-length 12 --json`);
      expect([status, jsonLines(stdout)]).toEqual([0, expected]);
    }
    const piped = run(folder, 'dedup - --format jsonl --min-length 12 --json', JSON_LINES);
    expect(jsonLines(piped.stdout)).toMatchObject(expected.map(({ name: _, ...rest }) => rest));
  });

  test('sums up, and exits as grep does', () => {
    const folder = folderWith({ 'a.jsonl': JSON_LINES });
    const { stdout } = run(folder, 'dedup a.jsonl --min-length 45');
    expect(stdout).toContain('47 of 198 bytes (23.7%) are duplicates\n1 range in 1 of 3 documents');
    expect(stdout).toContain(`1  a.jsonl#1:4-51  "${PASSAGE}"`);
    expect(run(folder, 'dedup a.jsonl --min-length 48').status).toBe(1);
    expect(run(folder, 'dedup a.jsonl --min-length 0').status).toBe(2);
  });

  test('writes the cleaned corpus of an index, even one with nothing to remove', () => {
    const folder = folderWith({ 'a.jsonl': JSON_LINES });
    run(folder, 'index a.jsonl -o a.sfx');
    expect(run(folder, 'dedup a.sfx --min-length 45 -o clean').status).toBe(0);
    expect(jsonLines(readFileSync(join(folder, 'clean/a.jsonl'), 'utf8'))).toEqual([
      { id: 0, text: TEXTS[0] },
      { id: 1, text: TEXTS[1] },
      { id: 2, text: TEXTS[2].replace(PASSAGE, '') },
    ]);
    expect(run(folder, 'dedup a.sfx --min-length 999 -o same').status).toBe(0);
    expect(readFileSync(join(folder, 'same/a.jsonl'), 'utf8')).toBe(JSON_LINES);
  });

  test('counts tokens, and reports bytes', async () => {
    const tokens = new Uint8Array(Uint16Array.of(1, 2, 3, 9, 1, 2, 3).buffer);
    const found: unknown[] = [];
    const onDuplicate = (duplicate: unknown) => found.push(duplicate);
    const path = join(folderWith({ 'a.u16': tokens }), 'a.u16');
    const { passages } = await dedup(path, { minLength: 3, onDuplicate });
    expect(found).toMatchObject([{ byteStart: 8, byteEnd: 14 }]);
    expect(passages).toMatchObject([{ byteStart: 0, byteEnd: 6, copies: 1, text: '1 2 3' }]);
  });

  test('numbers documents across indexes and files, and takes empty input', async () => {
    const folder = folderWith({ 'a.txt': PASSAGE, 'b.txt': PASSAGE, 'empty.txt': '' });
    run(folder, 'index a.txt -o a.sfx');
    const { stdout } = run(folder, 'dedup empty.txt a.sfx b.txt --min-length 9 --json');
    expect(jsonLines(stdout)).toEqual([{ document: 2, name: 'b.txt', byteStart: 0, byteEnd: 47 }]);
    expect((await dedup(join(folder, 'empty.txt'), { minLength: 1 })).ranges).toBe(0);
  });

  describe('on a corpus that is worth threads', () => {
    const block = randomString('abcdefgh', 500_000, 1);
    const files = { 'in/a.txt': block.repeat(5), 'in/b.txt': `x${block}`.repeat(4) };

    test('the result depends on neither threads nor memory, and no scratch is left', async () => {
      const input = join(folderWith(files), 'in');
      const tempDir = folderWith();
      const result = await dedup(input, { minLength: 50, threads: 3, tempDir });
      expect(result).toMatchObject({ bytes: 4_500_004, duplicateBytes: 4_000_003, ranges: 2 });
      expect(await dedup(input, { minLength: 50, memory: 150 * 2 ** 20, tempDir })).toEqual(result);
      expect(readdirSync(tempDir)).toEqual([]);
    });

    test('an abort leaves no scratch', async () => {
      const tempDir = folderWith();
      const controller = new AbortController();
      const onProgress = ({ stage, fraction }: { stage: string; fraction: number }) => {
        if (stage === 'searching' && fraction > 0) controller.abort(new Error('enough'));
      };
      const options = { minLength: 50, tempDir, onProgress, signal: controller.signal };
      await expect(dedup(join(folderWith(files), 'in'), options)).rejects.toThrow('enough');
      expect(readdirSync(tempDir)).toEqual([]);
    });
  });

  test.each(['Ctrl-C', 'a closed pipe'])('%s leaves no scratch', async (ending) => {
    const folder = folderWith({ 'a.txt': 'ab\n'.repeat(50_000) });
    const temp = join(folder, 'temp');
    mkdirSync(temp);
    const line = 'dedup a.txt --format lines --min-length 2 --json --temp-dir temp';
    const child = spawn(process.execPath, [COMMAND, ...line.split(' ')], { cwd: folder });
    await once(child.stdout, 'readable');
    expect(readdirSync(temp)).toHaveLength(1);
    if (ending === 'Ctrl-C') child.kill('SIGINT');
    else child.stdout.destroy();
    child.stdout.resume();
    expect(await once(child, 'exit')).toEqual(ending === 'Ctrl-C' ? [null, 'SIGINT'] : [0, null]);
    expect(readdirSync(temp)).toEqual([]);
  });

  test('refuses what it cannot do, and says why', async () => {
    const folder = folderWith({ 'a.txt': PASSAGE });
    const refusal = (options: object) =>
      expect(dedup(folder, { minLength: 5, ...options })).rejects;
    await refusal({ memory: 2 ** 20 }).toThrow(/memory of 1M is too small .* give --memory \d+M/);
    await refusal({ tempDir: folder }).toThrow(/it is inside the input/);
    await refusal({ output: join(folder, 'clean') }).toThrow(/is inside the input/);
    await refusal({ minLength: 1.5 }).toThrow(/minLength must be a whole number/);
    await refusal({ minLenght: 5 }).toThrow(/options has no "minLenght"/);
    expect(readdirSync(folder)).toEqual(['a.txt']);
  });
});

describe('overlap', () => {
  test('gives each query its share and its spans, from a file or an index in pieces', () => {
    const queries = `{"text":"${PASSAGE}???"}\n{"text":"fresh"}\n`;
    const folder = folderWith({ 'a.jsonl': JSON_LINES, 'q.jsonl': queries });
    run(folder, 'index a.jsonl -o a.sfx --shard-size 32');
    const source = { document: 0, name: 'a.jsonl#1', byteStart: 4, byteEnd: 51 };
    const spans = [{ byteStart: 0, byteEnd: 47, count: 2, source }];
    for (const corpus of ['a.jsonl', 'a.sfx']) {
      const { status, stdout } = run(folder, `overlap q.jsonl ${corpus} --min-length 10 --json`);
      expect(status).toBe(0);
      expect(jsonLines(stdout)).toEqual([
        { document: 0, name: 'q.jsonl#1', bytes: 50, coveredBytes: 47, share: 0.94, spans },
        { document: 1, name: 'q.jsonl#2', bytes: 5, coveredBytes: 0, share: 0, spans: [] },
      ]);
    }
    expect(run(folder, 'overlap q.jsonl a.sfx --min-length 10').stdout).toBe(
      [
        'q.jsonl#1: 94.0% found (47 of 50 bytes)',
        `  0-47  2 times, first at a.jsonl#1:4  "${PASSAGE}"`,
        'q.jsonl#2: shorter than --min-length (5 bytes)',
        '1 of 2 documents overlap the source, in 85.5% of all bytes\n',
      ].join('\n'),
    );
    expect(run(folder, 'overlap - a.sfx --min-length 10', 'fresh').status).toBe(1);
  });

  test('reads queries as the tokens of the index, and DNA in either case', () => {
    const tokens = (...values: number[]) => new Uint8Array(Uint16Array.from(values).buffer);
    const folder = folderWith({
      'a.u16': tokens(7, 1, 2, 3),
      'q.bin': tokens(1, 2, 3, 4),
      'a.fa': '>s\nAACCggtt\n',
      'q.fa': '>q\nccGG\n',
    });
    expect(
      jsonLines(run(folder, 'overlap q.bin a.u16 --min-length 3 --json').stdout),
    ).toMatchObject([
      { share: 0.75, spans: [{ byteStart: 0, byteEnd: 6, source: { byteStart: 2, byteEnd: 8 } }] },
    ]);
    expect(run(folder, 'overlap q.fa a.fa --min-length 4').stdout).toContain('q: 100% found');
    expect(run(folder, 'overlap a.u16 a.fa --min-length 4')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('a.u16 holds u16 and the source holds dna'),
    });
  });
});
