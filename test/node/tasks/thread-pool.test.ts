import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { ThreadPool } from '../../../src/node/tasks/thread-pool.js';
import { folderWith } from '../../support/command.js';

const WORKER = `import { existsSync, mkdirSync } from 'node:fs';
  import { workerData } from 'node:worker_threads';
  // With the file only-one, every thread but the first fails while it starts.
  if (existsSync(workerData + '/only-one')) mkdirSync(workerData + '/taken');
  export default (task) => {
    if (task === 'spin') for (;;);
    if (task === 'exit') process.exit(3);
    if (task === 'throw later') setImmediate(() => { throw new Error('late'); });
    return task;
  };`;

function poolOf(maxThreads: number, files = {}) {
  const folder = folderWith({ 'worker.mjs': WORKER, ...files });
  const filename = pathToFileURL(join(folder, 'worker.mjs')).href;
  const pool = new ThreadPool({ filename, workerData: folder, minThreads: 0, maxThreads });
  onTestFinished(() => pool.close());
  return { pool, folder };
}

test('tasks that wait behind a stopped thread get a new one', async () => {
  const { pool } = poolOf(1);
  await pool.run('warm');
  const [running, waiting] = [new AbortController(), new AbortController()];
  const results = Promise.allSettled([
    pool.run('spin', running.signal),
    pool.run('spin', waiting.signal),
    pool.run('answer'),
  ]);
  waiting.abort('unwanted');
  running.abort('late');
  expect(await results).toMatchObject([
    { reason: 'late' },
    { reason: 'unwanted' },
    { value: 'answer' },
  ]);
});

test('a thread that dies fails its own task at most', async () => {
  const { pool } = poolOf(1);
  const results = await Promise.allSettled(
    ['exit', 'a', 'throw later'].map((task) => pool.run(task)),
  );
  expect(results).toMatchObject([{ status: 'rejected' }, { value: 'a' }, { value: 'throw later' }]);
  await pool.run('may meet the late error').catch(() => {});
  expect(await pool.run('b')).toBe('b');
});

test('the threads that do start take over the tasks of those that cannot', async () => {
  const { pool } = poolOf(4, { 'only-one': '' });
  const tasks = [...'abcdefghijkl'];
  expect(await Promise.all(tasks.map((task) => pool.run(task)))).toEqual(tasks);
});

test('where none starts the tasks fail, and the pool recovers with the cause', async () => {
  const { pool, folder } = poolOf(2, { 'only-one': '', taken: '' });
  for (const { reason } of await Promise.allSettled([...'abc'].map((task) => pool.run(task)))) {
    expect(reason.message).toMatch(/^a worker thread failed .*EEXIST/);
  }
  rmSync(join(folder, 'only-one'));
  expect(await pool.run('d')).toBe('d');
});
