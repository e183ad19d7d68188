import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { jsonLines, suffixkit } from '../support/command.js';
import { suffixkitUnder } from '../support/limits.js';
import { api, serve } from '../support/server.js';
import { randomString } from '../support/texts.js';

const LIMIT = '-n 256';

describe('5,000 shards under a limit of 256 open files', () => {
  const cwd = mkdtempSync(join(tmpdir(), 'suffixkit-test-'));
  // Large enough for dedup to start its threads.
  const start = randomString('ACGT', 4_400_000, 1);
  const bases = start + start.slice(1000, 1500);
  const probe = bases.slice(1000, 1500);

  beforeAll(() => {
    writeFileSync(join(cwd, 'a.fa'), `>a\n${bases}\n`);
    writeFileSync(join(cwd, 'q.fa'), `>q\n${bases.slice(70_000, 72_000)}\n`);
    const flags = ['--shard-size', '880', '--threads', '16', '--json'];
    const built = suffixkitUnder(LIMIT, cwd, ['index', 'a.fa', '-o', 'many.sfx', ...flags]);
    expect(built.stderr).toBe('');
    expect(jsonLines(built.stdout)[0].shards).toBeGreaterThanOrEqual(5000);
    suffixkit(cwd, ['index', 'a.fa', '-o', 'one.sfx']);
  });
  afterAll(() => rmSync(cwd, { recursive: true }));

  test.each([
    'count GATTACA @',
    'count -E GATT[AC]+GGG @',
    'search --json --both-strands GATTACAGG @',
    'next GATTACA @',
    'repeats @ --min-length 100 --json',
    'common @ q.fa --json',
    'dedup @ --min-length 100 --threads 16 --json',
    'overlap @ q.fa --min-length 100 --json',
    'mums @ q.fa --min-length 100',
  ])('%s answers as on one shard', (line) => {
    const args = (index: string) => line.replace('@', index).split(' ');
    const expected = suffixkit(cwd, args('one.sfx'));
    expect(expected.status).toBe(0);
    expect(suffixkitUnder(LIMIT, cwd, args('many.sfx'))).toEqual(expected);
  });

  test.each(['info', 'verify'])('%s works', (command) => {
    expect(suffixkitUnder(LIMIT, cwd, [command, 'many.sfx'])).toMatchObject({ status: 0 });
  });

  test('serve answers 50 clients at once', async () => {
    const url = await serve(cwd, ['many.sfx', '--memory', '0', '--timeout', '100'], LIMIT);
    const answers = Array.from({ length: 50 }, (_, client) =>
      api(url, 'count', { q: probe.slice(0, 30), regex: client % 2 }),
    );
    expect(await Promise.all(answers)).toEqual(Array(50).fill({ status: 200, body: { count: 2 } }));
  });
});
