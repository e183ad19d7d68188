import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { buildIndex, openIndex } from '../../../dist/node/index.js';
import { lockFolder } from '../../../src/node/build/folder/writer-lock.js';
import { COMMAND, folderWith, suffixkit } from '../../support/command.js';
import { expectTidy, KILL, NO_SPACE, runWithFault } from './faults.js';
import { namesIn, occurrences, prose, snapshot, start, until } from './support.js';

const LONG_TEXT = prose(2_000_000);
const FROM_PIPE = ['index', '-', '-o', 'x.sfx', '--shard-size', '300K', '--threads', '2'];

/** A folder with an index of the one document `old text`. */
async function setUp() {
  const cwd = folderWith({ old: 'old text', new: 'the new text, in shards' });
  const output = join(cwd, 'x.sfx');
  await buildIndex(join(cwd, 'old'), output);
  const build = (options = {}) =>
    buildIndex(join(cwd, 'new'), output, { shardSize: 12, ...options });
  return { cwd, output, build };
}

/** Verifies the index, and gives its documents. */
function textsOf(path: string): string[] {
  const index = openIndex<string>(path);
  index.verify();
  const texts = Array.from({ length: index.documentCount }, (_, n) => index.document(n).text);
  expect(index.count('ab')).toBe(occurrences(texts, 'ab'));
  index.close();
  return texts;
}

/** A build that has finished 5 shards, some on threads, and waits for more input. */
async function startStalled(cwd: string) {
  const build = start(cwd, FROM_PIPE);
  build.child.stdin.write(LONG_TEXT);
  await until(() => namesIn(join(cwd, 'x.sfx'), '.shard').length > 5);
  return build;
}

test.each(['SIGKILL', 'SIGINT'] as const)(
  'after %s the old index is whole, and a rerun reuses shards',
  async (signal) => {
    const { cwd, output } = await setUp();
    const build = await startStalled(cwd);
    build.child.kill(signal);
    expect((await build.ended).signal).toBe(signal);
    expect(textsOf(output)).toEqual(['old text']);
    expect(namesIn(output, '.part')).toHaveLength(signal === 'SIGKILL' ? 1 : 0);
    expect(suffixkit(cwd, FROM_PIPE, LONG_TEXT).stdout).toMatch(/7 shards \([56] reused/);
    expect(textsOf(output)[0] === LONG_TEXT).toBe(true);
    expectTidy(output);
  },
);

function buildWithFault(cwd: string, nth: number, fault: string) {
  const input = JSON.stringify(join(cwd, 'new'));
  return runWithFault(cwd, nth, fault, `buildIndex(${input}, 'x.sfx', { shardSize: 16 })`);
}

test('a kill before any step leaves the old index or the new one', async () => {
  const outcomes: string[] = [];
  for (let step = 1, isKilled = true; isKilled; step++) {
    const { cwd, output, build } = await setUp();
    const { signal } = await buildWithFault(cwd, step, KILL);
    const [text] = textsOf(output);
    await build();
    expectTidy(output);
    outcomes.push(`${signal}: ${text}`);
    isKilled = signal !== null;
  }
  expect([...new Set(outcomes)]).toEqual([
    'SIGKILL: old text',
    'SIGKILL: the new text, in shards',
    'null: the new text, in shards',
  ]);
});

test('a full disk is named, and costs neither the old index nor the finished shards', async () => {
  const { cwd, output, build } = await setUp();
  const { stderr } = await buildWithFault(cwd, 3, NO_SPACE);
  expect(stderr).toMatch(/cannot write .*x.sfx: no space left on device/);
  expect(textsOf(output)).toEqual(['old text']);
  expect(namesIn(output, '.part')).toEqual([]);
  expect((await build({ shardSize: 16 })).reusedShards).toBe(1);
});

test('a bad record costs neither the old index nor the finished shards', async () => {
  const { cwd, output } = await setUp();
  const input = join(cwd, 'a.jsonl');
  const records = `${JSON.stringify({ text: prose(1000) })}\n`.repeat(3);
  const build = () => buildIndex(input, output, { shardSize: 1001 });
  writeFileSync(input, `${records}{oops\n`);
  await expect(build()).rejects.toMatchObject({ code: 'BAD_INPUT' });
  expect(textsOf(output)).toEqual(['old text']);
  writeFileSync(input, records);
  expect((await build()).reusedShards).toBeGreaterThan(0);
});

test.each([
  ['this thread', '2M'],
  ['a worker', '1100K'],
])('a write that the system refuses on %s leaves the folder as it was', async (_, shardSize) => {
  const { cwd, output } = await setUp();
  writeFileSync(join(cwd, 'long'), LONG_TEXT);
  const before = snapshot(output);
  const command = [
    process.execPath,
    COMMAND,
    'index',
    'long',
    '-o',
    'x.sfx',
    '--shard-size',
    shardSize,
  ];
  const limited = spawnSync('sh', ['-c', 'ulimit -f 3000; exec "$@"', 'sh', ...command], {
    cwd,
    encoding: 'utf8',
  });
  expect(limited.stderr).toMatch(/^suffixkit: cannot write .*x.sfx: file too large\n$/);
  expect(limited.status).toBe(2);
  expect(snapshot(output)).toEqual(before);
});

test('an abort rejects with its reason, as does an error in onProgress', async () => {
  const { output, build } = await setUp();
  const reason = new Error('enough');
  const controller = new AbortController();
  const afterAShard = (stop: () => void) => (progress: { shards: number }) =>
    progress.shards > 0 && stop();
  const { signal } = controller;
  await expect(
    build({ signal, onProgress: afterAShard(() => controller.abort(reason)) }),
  ).rejects.toBe(reason);
  await expect(build({ signal })).rejects.toBe(reason);
  await expect(build({ onProgress: afterAShard(() => signal.throwIfAborted()) })).rejects.toBe(
    reason,
  );
  expect(textsOf(output)).toEqual(['old text']);
  expect(namesIn(output, '.part')).toEqual([]);
});

describe('a second writer', () => {
  test('is told why it stops, even while the first is frozen', async () => {
    const { cwd, output, build } = await setUp();
    const first = await startStalled(cwd);
    first.child.kill('SIGSTOP');
    const [workFolder] = namesIn(output, '.part');
    utimesSync(join(output, workFolder), 0, 0);
    await expect(build()).rejects.toMatchObject({
      code: 'INDEX_LOCKED',
      message: expect.stringContaining(`another build is writing it (process ${first.child.pid})`),
    });
    first.child.kill('SIGCONT');
    first.child.stdin.end();
    expect((await first.ended).status).toBe(0);
    expect(textsOf(output)[0] === LONG_TEXT).toBe(true);
  });

  test('in the same process loses no append', async () => {
    const { output, build } = await setUp();
    const results = await Promise.allSettled([1, 2, 3, 4].map(() => build({ append: true })));
    const refused = results.filter((result) => result.status === 'rejected');
    expect(refused.map(({ reason }) => reason.code)).toEqual(refused.map(() => 'INDEX_LOCKED'));
    expect(refused.length).toBeLessThan(4);
    expect(textsOf(output)).toHaveLength(5 - refused.length);
  });

  test('waits for one on another machine until its heartbeat stops', async () => {
    const { output, build } = await setUp();
    const workFolder = join(output, 'writer-1-1-1-a.part');
    mkdirSync(workFolder);
    const silence = (seconds: number) => utimesSync(workFolder, 0, Date.now() / 1000 - seconds);
    silence(90);
    await expect(build()).rejects.toThrow('on another machine');
    silence(125);
    await build();
    expectTidy(output);
  });

  test('finds the heartbeat of one that lives', async () => {
    vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
    onTestFinished(() => void vi.useRealTimers());
    const { workFolder, release } = await lockFolder(folderWith(), 'x.sfx');
    utimesSync(workFolder, 0, 0);
    vi.advanceTimersByTime(60_000);
    expect(statSync(workFolder).mtimeMs).toBeGreaterThan(0);
    release();
  });
});

test('a shard is not reused if a byte of it, or of its input, has changed', async () => {
  const { cwd, output, build } = await setUp();
  expect(await build()).toMatchObject({ shards: 3, reusedShards: 0 });
  const sound = snapshot(output);
  const path = join(output, namesIn(output, '.shard')[1]);
  const bytes = readFileSync(path);
  for (const at of [0, 40, bytes.indexOf('t, in'), bytes.length - 9, bytes.length - 1]) {
    writeFileSync(path, bytes.with(at, bytes[at] ^ 1));
    expect((await build()).reusedShards).toBe(2);
    expect(snapshot(output)).toEqual(sound);
  }
  writeFileSync(join(cwd, 'new'), 'the NEW text, in shards');
  expect((await build()).reusedShards).toBe(2);
  expect(textsOf(output)).toEqual(['the NEW text, in shards']);
});
