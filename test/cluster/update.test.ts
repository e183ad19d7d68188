import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { prose, snapshot, start } from '../node/build/support.js';
import { folderWith, suffixkit } from '../support/command.js';
import { startRedis, startWorker } from './support.js';

test('workers update an index and remove from it as one machine does', async () => {
  const cwd = folderWith(
    Object.fromEntries([1, 2, 3].map((seed) => [`in/${seed}`, prose(50_000, seed)])),
  );
  suffixkit(cwd, ['index', 'in', '-o', 'local.sfx']);
  cpSync(join(cwd, 'local.sfx'), join(cwd, 'queued.sfx'), { recursive: true });
  writeFileSync(join(cwd, 'in/1'), prose(60_000, 4));
  const { url } = await startRedis();
  const worker = await startWorker(cwd, url);
  for (const [command, ...rest] of [['update'], ['remove', 'in/2', '--purge']]) {
    const before = worker.jobs('finished', 'build/').length;
    expect(suffixkit(cwd, [command, 'local.sfx', ...rest]).status).toBe(0);
    const queued = await start(cwd, [command, 'queued.sfx', ...rest, '--queue', url]).ended;
    expect(queued).toMatchObject({ status: 0, stderr: '' });
    expect(snapshot(join(cwd, 'queued.sfx'))).toEqual(snapshot(join(cwd, 'local.sfx')));
    await expect.poll(() => worker.jobs('finished', 'build/').length).toBeGreaterThan(before);
  }
});
