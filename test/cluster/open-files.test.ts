import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { prose, snapshot, start } from '../node/build/support.js';
import { folderWith, jsonLines, suffixkit } from '../support/command.js';
import { startRedis, startWorker } from './support.js';

const LIMIT = '-n 256';
/** Twice the limit shows a file that is left open. SHARDS=5000 takes minutes. */
const SHARDS = Number(process.env.SHARDS ?? 512);

test(`every queued command works on ${SHARDS} shards under a limit of 256 open files`, async () => {
  const text = prose(200 * SHARDS);
  const cwd = folderWith({
    'in/a': text,
    'in/b': text.slice(1000, 1500),
    'in/c': prose(300, 2),
    query: text.slice(-700),
  });
  const { url } = await startRedis();
  const worker = await startWorker(cwd, url, ['--threads', '2'], LIMIT);

  async function queued(line: string) {
    const args = [...line.replaceAll('@', 'many').split(' '), '--queue', url];
    const { status, stdout, stderr } = await start(cwd, args, LIMIT).ended;
    expect([line, status, stderr]).toEqual([line, 0, '']);
    return stdout;
  }
  const onOne = (line: string) => suffixkit(cwd, line.replaceAll('@', 'one').split(' ')).stdout;
  const expectAlike = async (line: string) => expect(await queued(line)).toBe(onOne(line));

  const [built] = jsonLines(await queued('index in -o @.sfx --shard-size 200 --json'));
  expect(built.shards).toBeGreaterThanOrEqual(SHARDS);
  onOne('index in -o @.sfx');

  await expectAlike('count abc @.sfx');
  await expectAlike('count -E a[b-d]+e @.sfx');
  await expectAlike('overlap query @.sfx --min-length 100 --json');
  for (const job of ['dedup @.sfx', 'decontaminate @.sfx --against in/b']) {
    const output = `@.${job.split(' ')[0]}`;
    await expectAlike(`${job} --min-length 100 --json -o ${output}`);
    const copies = (side: string) => snapshot(join(cwd, output.replace('@', side)));
    expect(copies('many')).toEqual(copies('one'));
  }
  // Each of these tasks opens every shard, so a task for each shard would take quadratic time.
  expect(worker.jobs('started', 'query/').length).toBeLessThan(100);

  writeFileSync(join(cwd, 'in/c'), prose(900, 3));
  for (const line of ['update @.sfx', 'remove @.sfx in/b --purge']) {
    await queued(line);
    onOne(line);
    const count = (side: string) => suffixkit(cwd, ['count', 'ab', `${side}.sfx`]);
    expect(count('many')).toEqual(count('one'));
  }
});
