import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readdirSync, readFileSync, truncateSync } from 'node:fs';
import { dirname, join } from 'node:path';
import v8 from 'node:v8';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { mayFillHeap } from '../../src/cli/supervisor/may-fill-heap.js';
import { listInputs } from '../../src/node/input/listing/list-inputs.js';
import { readFile } from '../node/input/support.js';
import { COMMAND, folderWith, suffixkit } from '../support/command.js';
import { limited, nodeUnder, suffixkitUnder } from '../support/limits.js';
import { toParquet } from '../support/parquet.js';
import { randomString } from '../support/texts.js';

const SEARCH = ['count', 'absent', 'a.txt'];
const SMALL_HEAP = { ...process.env, NODE_OPTIONS: '--max-old-space-size=16' };
const DECONTAMINATE =
  'decontaminate a.txt --against lines.txt --against-format lines --min-length 20 --temp-dir tmp';

afterEach(() => void vi.restoreAllMocks());

function folderTooLargeForSmallHeap() {
  const text = randomString('abcd', 2_000_000, 1);
  return folderWith({ 'a.txt': text, 'lines.txt': text.replace(/.../g, '$&\n'), 'tmp/a': '' });
}

test.each([
  ['an exception', 'setImmediate(() => { throw new Error("one\\x1b\\ntwo"); })', /error: one $/m],
  ['a rejection', 'setImmediate(() => Promise.reject(7))', /error: 7/],
  [
    'a thread',
    'new (require("worker_threads").Worker)("throw 8", { eval: true, execArgv: [] })',
    /error: .*8/,
  ],
  [
    'a wait that nothing can end',
    `require(${JSON.stringify(join(COMMAND, '../../../node_modules/commander'))}).Command.prototype.parseAsync = () => new Promise(() => {})`,
    /cannot finish/,
  ],
])('a crash from %s has status 2 and one sentence', (_, fault, message) => {
  const cwd = folderWith({ 'a.txt': 'text', 'fault.cjs': fault });
  const args = ['-r', './fault.cjs', COMMAND, ...SEARCH];
  const { status, stderr } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });
  expect([status, stderr]).toEqual([2, expect.stringMatching(/^suffixkit: .*\n$/)]);
  expect(stderr).toMatch(message);
});

test('so has an installation that lacks a package', () => {
  const cwd = folderWith({ 'a.txt': 'text' });
  cpSync(dirname(COMMAND), join(cwd, 'bin'), { recursive: true });
  const env = { PATH: process.env.PATH };
  const options = { cwd, env, encoding: 'utf8' } as const;
  const { status, stderr } = spawnSync(process.execPath, ['bin/suffixkit.cjs', ...SEARCH], options);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/^suffixkit: .*Cannot find module/)]);
});

test.each(['repeats a.txt --limit 9999999 --places 0', 'count -f lines.txt a.txt', DECONTAMINATE])(
  'so has a full heap, with its mend and no scratch folder left: %s',
  (line) => {
    const cwd = folderTooLargeForSmallHeap();
    const options = { cwd, env: SMALL_HEAP, encoding: 'utf8' } as const;
    expect(spawnSync(process.execPath, [COMMAND, ...line.split(' ')], options)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^suffixkit: .*--max-old-space-size=\d+\n$/),
    });
    expect(readdirSync(join(cwd, 'tmp'))).toEqual(['a']);
  },
);

test('so has a server whose heap fills', () => {
  const hoard = `const http = require('http');
    const { listen } = http.Server.prototype;
    http.Server.prototype.listen = function (...given) {
      this.on('listening', () => { for (const all = []; ; ) all.push({ all }); });
      return listen.apply(this, given);
    };`;
  const cwd = folderWith({ 'hoard.cjs': hoard });
  const args = ['-r', './hoard.cjs', COMMAND, 'serve', '--port', '0'];
  const env = { ...process.env, NODE_OPTIONS: '--max-old-space-size=48' };
  expect(spawnSync(process.execPath, args, { cwd, env, encoding: 'utf8' })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^suffixkit: .*heap/),
  });
});

test('a list of files or a Parquet page that the heap cannot hold is refused', async () => {
  const folder = folderWith(Object.fromEntries(Array.from({ length: 8192 }, (_, n) => [n, ''])));
  const rows = Array.from({ length: 8192 }, (_, row) => ({ text: `row ${row}` }));
  const giveHeap = (bytes) =>
    vi.spyOn(v8, 'getHeapStatistics').mockReturnValue({ heap_size_limit: bytes });
  giveHeap(3 * 2 ** 20);
  await expect(listInputs([folder])).rejects.toThrow(/list of the files in .*old-space-size/);
  for (const dictionary of [true, false]) {
    const file = toParquet(rows, {}, { dictionary, groupRows: 8192 });
    await expect(readFile('a.parquet', file)).rejects.toThrow(
      /page of 8192 values in .*a.parquet needs/,
    );
  }
  giveHeap(5 * 2 ** 20);
  expect((await listInputs([folder])).files).toHaveLength(8192);
  expect(
    (await readFile('a.parquet', toParquet(rows, {}, { groupRows: 8192 }))).texts,
  ).toHaveLength(8192);
});

test('so has one huge string, which the heap is known or not known to hold', () => {
  const cwd = folderWith({ 'a.txt': `€${'~'.repeat(60_000_000)}` });
  for (const [heap, message] of [
    [256, /^suffixkit: a match in a.txt needs more/],
    [40, /^suffixkit: .*heap/],
  ]) {
    const args = [
      `--max-old-space-size=${heap}`,
      COMMAND,
      'search',
      '--json',
      '-E',
      '[€~]+',
      'a.txt',
    ];
    const { status, stderr } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });
    expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
  }
});

describe.runIf(process.platform === 'linux')('under a limit on memory', () => {
  const LIMIT = '-v 16000000';

  test.each([
    [LIMIT, 'SIGABRT'],
    ['-d 16000000', 'SIGKILL'],
  ])('ulimit %s: an end by %s has status 2', (limit, signal) => {
    const fault = `if (process.send) process.kill(process.pid, '${signal}')`;
    const cwd = folderWith({ 'a.txt': 'text', 'fault.cjs': fault });
    expect(nodeUnder(limit, cwd, ['-r', './fault.cjs', COMMAND, ...SEARCH])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(new RegExp(`^suffixkit: Node was ended by ${signal}.*\n$`)),
    });
  });

  test('statuses, standard input and further descriptors work as without it', () => {
    const cwd = folderWith({ 'a.txt': 'banana' });
    const script = `ulimit ${LIMIT}; echo ana | "$@" an - /dev/fd/7 7<a.txt; "$@" x a.txt; echo $?; "$@" x b.txt; echo $?`;
    const args = ['-c', script, 'sh', process.execPath, COMMAND, 'count'];
    expect(spawnSync('sh', args, { cwd, encoding: 'utf8' }).stdout).toBe('3\n0\n1\n2\n');
  });

  test.each([
    ['SIGINT', 'group', []],
    ['SIGTERM', 'process', []],
    ['SIGTERM', 'child', []],
    ['SIGKILL', 'process', [expect.stringMatching(/^suffixkit-/)]],
  ])('%s to the %s ends all of the command', async (signal, target, left) => {
    const cwd = folderWith({ 'tmp/a': '' });
    spawnSync('mkfifo', [join(cwd, 'silent')]);
    const line = 'dedup silent --format text --min-length 9 --temp-dir tmp';
    const command = spawn(...limited(LIMIT, [COMMAND, ...line.split(' ')]), {
      cwd,
      detached: true,
    });
    await vi.waitUntil(() => readdirSync(join(cwd, 'tmp')).length > 1, { timeout: 60_000 });
    const { pid } = command;
    const child = Number.parseInt(readFileSync(`/proc/${pid}/task/${pid}/children`, 'latin1'), 10);
    process.kill({ group: -pid, process: pid, child }[target], signal);
    // Its output closes only once every process that has it has gone.
    command.stdout.resume();
    expect(await once(command, 'close')).toEqual([null, signal]);
    expect(readdirSync(join(cwd, 'tmp'))).toEqual(['a', ...left]);
  });

  test('kill -9 ends a child that is too busy to notice', async () => {
    const busy = `if (process.send) { require('fs').writeSync(1, 'busy'); for (;;); }`;
    const cwd = folderWith({ 'busy.cjs': busy });
    const command = spawn(...limited(LIMIT, ['-r', './busy.cjs', COMMAND, ...SEARCH]), { cwd });
    await once(command.stdout, 'data');
    const children = `/proc/${command.pid}/task/${command.pid}/children`;
    await vi.waitUntil(() => /\d \d/.test(readFileSync(children, 'latin1')));
    command.kill('SIGKILL');
    expect(await once(command, 'close')).toEqual([null, 'SIGKILL']);
  });
});

test.each([
  ['count a @large', false],
  ['search -f @small @', false],
  ['index @small -o @', false],
  ['update @flat', false],
  ['index @deep -o x', true],
  ['index @deep -o x --memory 63M', false],
  ['serve @', false],
  ['search -if @large @small', true],
  ['count --file=@large @small', true],
  ['index @ -o x', true],
  ['dedup - --min-length 9', true],
  ['repeats @large', true],
  ['info @ --changes', true],
  ['overlap @large @small --min-length 9', true],
  ['next a @large', false],
  ['next  @large', true],
])('with the usual heap, %s gets a child process: %s', (line, expected) => {
  const folder = folderWith({ small: 'a', large: '', 'flat/a': 'a', 'deep/er/a': 'a' });
  truncateSync(join(folder, 'large'), 9 * 2 ** 20);
  expect(mayFillHeap(line.split(' ').map((word) => word.replace('@', `${folder}/`)))).toBe(
    expected,
  );
});

test('in a small container, less input gets a child process', () => {
  const folder = folderWith({ a: '' });
  truncateSync(join(folder, 'a'), 3 * 2 ** 20);
  const verdicts = [4096, 512, 256].map((megabytes) => {
    vi.spyOn(process, 'constrainedMemory').mockReturnValue(megabytes * 2 ** 20);
    return [mayFillHeap(['repeats', folder]), mayFillHeap(['count', 'a', folder])];
  });
  expect(verdicts).toEqual([
    [false, false],
    [true, false],
    [true, true],
  ]);
});

test.runIf(process.platform === 'linux').each([2_000_000, 16_000_000])(
  'threads do not abort the process under ulimit -v %i',
  (kilobytes) => {
    const cwd = folderWith({ 'a.txt': randomString('abcd', 1_200_000, 1) });
    const line = 'index a.txt -o x.sfx --shard-size 64K --threads 32';
    const run = (args: string[]) => suffixkitUnder(`-v ${kilobytes}`, cwd, args);
    expect(run(line.split(' '))).toMatchObject({ status: 0, stderr: '' });
    vi.stubEnv('SUFFIXKIT_WORK_PER_THREAD', '1');
    const count = ['count', '-E', 'a[bc]+d', '--threads', '32'];
    expect(run([...count, 'x.sfx'])).toEqual(suffixkit(cwd, [...count, 'a.txt']));
    vi.unstubAllEnvs();
  },
);
