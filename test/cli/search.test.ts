import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { ByteWindow } from '../../src/node/query/streams/byte-window.js';
import { start, until } from '../node/build/support.js';
import { COMMAND, folderWith, jsonLines, suffixkit } from '../support/command.js';
import { LAYOUTS } from '../support/corpus.js';
import { randomIntegers } from '../support/texts.js';

/** Runs a command on the files and on an index in each layout, and gives what all must print. */
function withAndWithoutIndex(files, indexFlags = ['--shard-size', '4K'], layouts = LAYOUTS) {
  const folder = folderWith(files);
  const names = Object.keys(files).filter((name) => !name.startsWith('patterns'));
  for (const { layout, flags } of layouts) {
    const built = suffixkit(folder, ['index', ...names, '-o', layout, ...indexFlags, ...flags]);
    expect(built.status).toBe(0);
  }
  return (...args) => {
    const streamed = suffixkit(folder, [...args, ...names]);
    for (const { layout } of layouts) {
      const indexed = suffixkit(folder, [...args, layout]);
      expect(indexed.stdout === streamed.stdout, `${indexed.stdout.slice(0, 500)}`).toBe(true);
      expect(indexed.status).toBe(streamed.stdout.replace(/^0\n/, '') === '' ? 1 : 0);
      expect(streamed.status).toBe(indexed.status);
    }
    return streamed.stdout;
  };
}

describe('search and count', () => {
  it('print a line for each match, with columns in characters', () => {
    const run = withAndWithoutIndex({
      'a.txt': 'é😀 cdcdc\r\nnone\r\nCDC',
      'b.txt': '',
      'c.txt': 'cdc\n',
    });
    expect(run('search', 'cdc')).toBe('a.txt:1:4:é😀 cdcdc\na.txt:1:6:é😀 cdcdc\nc.txt:1:1:cdc\n');
    expect(run('count', '-i', 'cdc')).toBe('4\n');
    expect(run('search', '-l', '--json', '-E', '^cdc$', '-i')).toBe(
      '{"document":0,"name":"a.txt"}\n{"document":2,"name":"c.txt"}\n',
    );
    expect(jsonLines(run('search', '--json', '--limit', '1', '--errors', '1', '😀cd'))).toEqual([
      {
        document: 0,
        name: 'a.txt',
        line: 1,
        column: 2,
        byteStart: 2,
        byteEnd: 9,
        text: '😀 cd',
        errors: 1,
      },
    ]);
    expect(run('count', '')).toBe('0\n');
  });

  it('print context as grep does', () => {
    const run = withAndWithoutIndex({ a: 'x\n2\nx x\n4\n5\n6\n7\nx\n', b: '\nx\n3' });
    expect(run('search', '-C', '1', 'x').split('\n')).toEqual([
      ...['a:1:1:x', 'a-2-2', 'a:3:1:x x', 'a:3:3:x x', 'a-4-4', '--', 'a-7-7', 'a:8:1:x'],
      ...['--', 'b-1-', 'b:2:1:x', 'b-3-3', ''],
    ]);
    const [{ before, after }] = jsonLines(run('search', '-C', '2', '--json', '7'));
    expect([before, after]).toEqual([['5', '6'], ['x']]);
  });

  it('put an empty match at the end of a last line after its last character', () => {
    const run = withAndWithoutIndex({ a: 'x\ncé' });
    expect(run('search', '--vimgrep', '-E', '-e', '$', '-e', 'c')).toBe(
      'a:1:2:x\na:2:1:cé\na:2:4:cé\n',
    );
    const [, last] = jsonLines(run('search', '--lines', '--json', '-E', '$'));
    expect(last).toMatchObject({ line: 2, column: 3, byteStart: 5, byteEnd: 5, text: '' });
  });

  it('take patterns from a file, however it was saved', () => {
    const patterns = Buffer.from('\ufeffhe\r\n\r\nSHE\r\nhers\r\nhe\r\n', 'utf16le');
    const run = withAndWithoutIndex({ a: 'uſhers', patterns });
    expect(run('count', '-f', 'patterns')).toBe('1\the\n0\tSHE\n1\thers\n1\the\n');
    const found = jsonLines(run('search', '-i', '--json', '-f', 'patterns'));
    expect(found.map(({ pattern, text }) => `${pattern} ${text}`)).toEqual([
      'SHE ſhe',
      'he he',
      'hers hers',
    ]);
  });

  it('find DNA on both strands, and write BED', () => {
    const run = withAndWithoutIndex({
      'a.fa': '>s one\r\nTTGC\r\ncaaAAAAA\r\n>t\nGGTTT\n',
      patterns: '>primer x\nTGG\nY\n',
    });
    expect(run('search', '--both-strands', '--bed', 'TGGC')).toBe('s\t2\t6\tTGGC\t0\t-\n');
    expect(
      run('search', '--both-strands', '--iupac', '--mismatches', '0', '--bed', '-f', 'patterns'),
    ).toBe('s\t2\t6\tprimer x\t0\t-\n');
    expect(run('search', '-E', 'cca+')).toMatch(/:1:4:TTGCcaaAAAAA\n$/);
  });

  it('search tokens', () => {
    const tokens = new Uint8Array(Uint16Array.of(10, 0, 65_535, 10, 7, 65_535).buffer);
    const run = withAndWithoutIndex({ 'a.u16': tokens }, [], LAYOUTS.slice(0, 1));
    expect(run('search', '--wildcard', '?', '10 ? 65535')).toBe(
      'a.u16:1:1:10 0 65535 10 7 65535\na.u16:1:4:10 0 65535 10 7 65535\n',
    );
  });

  it('lose no match between blocks, and cut a huge line to the match', () => {
    const huge = `${'é'.repeat(1_500_000)}needle${'.'.repeat(2_500_000)}needle\nlast needle`;
    const run = withAndWithoutIndex({ a: `${'.'.repeat(65_533)}needle`, b: huge }, []);
    expect(run('search', '-C', '1', 'needle').split('\n')).toEqual([
      `a:1:65534:${'.'.repeat(65_533)}needle`,
      '--',
      `b:1:1500001:…${'é'.repeat(20)}needle${'.'.repeat(40)}…`,
      `b:1:4000007:…${'.'.repeat(40)}needle`,
      'b:2:6:last needle',
      '',
    ]);
  });

  it('number documents across indexes, files and standard input', () => {
    const folder = folderWith({ a: 'ab', b: 'b' });
    suffixkit(folder, ['index', 'a', 'b', '-o', 'x.sfx']);
    const { stdout } = suffixkit(folder, ['search', '--json', 'a', 'b', 'x.sfx', '-', 'a'], 'a');
    expect(jsonLines(stdout).map(({ document }) => document)).toEqual([1, 3, 4]);
  });

  it('stop at the limit while standard input is still open', async () => {
    const child = spawn(process.execPath, [COMMAND, 'search', '--limit', '1', 'y', '-']);
    child.stdin.on('error', () => {}).write('y\n'.repeat(100_000));
    const [[output], [status]] = await Promise.all([
      once(child.stdout, 'data'),
      once(child, 'exit'),
    ]);
    expect([String(output).replace(/^[^:]*/, ''), status]).toEqual([':1:1:y\n', 0]);
  });

  it('print each match of a slow pipe as it comes, and end with the first where told to', async () => {
    const { child, output, ended } = start(folderWith(), ['search', 'foo', '-']);
    child.stdin.write('a\nfoo\n');
    await until(() => output.stdout === '-:2:1:foo\n');
    child.stdin.end('é foo');
    expect(await ended).toMatchObject({ status: 0, stdout: '-:2:1:foo\n-:3:3:é foo\n' });
    for (const [flag, stdout] of [
      ['-l', '-\n'],
      ['-q', ''],
    ]) {
      const stopping = start(folderWith(), ['search', flag, 'foo', '-']);
      stopping.child.stdin.write('foo\n');
      expect(await stopping.ended).toMatchObject({ status: 0, stdout });
    }
  });

  it('pass over the file that the output goes to', () => {
    const cwd = folderWith({ a: 'x\n'.repeat(50_000), z: 'x\n' });
    const output = openSync(join(cwd, 'z'), 'a');
    const args = [COMMAND, 'search', '--limit', '99999', 'x', '.'];
    const { stderr } = spawnSync(process.execPath, args, { cwd, stdio: [0, output, 'pipe'] });
    closeSync(output);
    expect(String(stderr)).toMatch(/skipped .*z, which is where the output goes/);
    expect(readFileSync(join(cwd, 'z'), 'utf8').split('\n')).toHaveLength(50_002);
  });

  it.each([
    [['search', 'a'], /give a source/],
    [['count', '-E', '--errors', '1', 'ab', 'a'], /cannot be used with/],
    [['count', '--errors', '2', 'ab', 'a'], /--errors must be below the pattern's length of 2/],
    [['search', '-E', '(?=a)', 'a'], /lookahead/],
    [['search', '-f', 'a', '--iupac', 'a'], /a, pattern "text": --iupac needs .* "e" is neither/],
    [['count', '-f', 'absent', 'a'], /cannot read absent/],
  ])('refuse %j in one sentence', (args, message) => {
    const { status, stdout, stderr } = suffixkit(folderWith({ a: 'text' }), args);
    expect([status, stdout]).toEqual([2, '']);
    expect(stderr).toMatch(message);
    expect(stderr).toMatch(/^suffixkit: .*\n$/);
  });
});

describe('ByteWindow', () => {
  it('gives back what is still needed, from memory or from its file', () => {
    const random = randomIntegers(1);
    const stream = Buffer.from(Uint8Array.from({ length: 20_000 }, () => random(256)));
    const window = new ByteWindow(64);
    for (let keepFrom = 0; window.length < stream.length; ) {
      if (random(20) === 0) keepFrom += random(window.length - keepFrom + 1);
      if (random(50) === 0) keepFrom = window.length;
      window.append(stream.subarray(window.length, window.length + random(40)), keepFrom);
      const start = keepFrom + random(window.length - keepFrom);
      const end = start + random(500);
      expect(window.read(start, end)).toEqual(stream.subarray(start, Math.min(end, window.length)));
    }
    window.clear();
  });
});
