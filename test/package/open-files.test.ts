import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { jsonLines, suffixkit } from '../support/command.js';
import { suffixkitUnder } from '../support/limits.js';
import { api, serve } from '../support/server.js';
import { randomString } from '../support/texts.js';

const LIMIT = '-n 256';
// Large enough for dedup to start its threads: one record in 2,500 pieces, and two in each other shard.
const LONG = randomString('ACGT', 2_200_000, 1);
const PROBE = LONG.slice(1000, 1500);
const READS = randomString('ACGT', 2_200_000, 2).match(/.{440}/g) as string[];

describe.each([
  ['plain', ''],
  ['compact', ' --compact'],
])('5,000 %s shards under a limit of 256 open files', (_, layout) => {
  const cwd = mkdtempSync(join(tmpdir(), 'suffixkit-test-'));
  const write = (name: string, text: string) => writeFileSync(join(cwd, name), text);
  const onOne = (line: string) => suffixkit(cwd, line.replaceAll('@', 'one').split(' '));
  const onMany = (line: string) =>
    suffixkitUnder(LIMIT, cwd, line.replaceAll('@', 'many').split(' '));

  function expectAlike(line: string, arrange = (stdout: string): unknown => stdout) {
    const [expected, found] = [onOne(line), onMany(line)];
    expect([expected.status, found.status, found.stderr]).toEqual([0, 0, expected.stderr]);
    expect(arrange(found.stdout)).toEqual(arrange(expected.stdout));
  }

  beforeAll(() => {
    mkdirSync(join(cwd, 'in'));
    write('in/a.fa', `>a\n${LONG}${PROBE}\n`);
    write('in/b.fa', READS.map((bases, at) => `>r${at}\n${bases}\n`).join(''));
    write('q.fa', `>q\n${LONG.slice(70_000, 72_000)}\n`);
    write('t.fa', `>t\n${READS[4321]}\n`);
    write('names', READS.flatMap((_, at) => (at % 8 === 0 ? `r${at}\n` : [])).join(''));
    const built = onMany(`index in -o @.sfx --shard-size 880 --threads 16 --json${layout}`);
    expect(built.stderr).toBe('');
    expect(jsonLines(built.stdout)[0].shards).toBeGreaterThanOrEqual(5000);
    onOne('index in -o @.sfx');
  });
  afterAll(() => rmSync(cwd, { recursive: true }));

  test.each([
    'count GATTACA @.sfx',
    'count -E GATT[AC]+GGG @.sfx',
    'search --json --both-strands GATTACAGG @.sfx',
    'next GATTACA @.sfx',
    'repeats @.sfx --min-length 100 --json',
    'common @.sfx q.fa --min-documents 2 --json',
    'decontaminate t.fa --against @.sfx --min-length 100 --json',
    'overlap @.sfx q.fa --min-length 100 --json',
    'overlap q.fa @.sfx --min-length 100 --json',
    'mums @.sfx q.fa --min-length 100',
    'mums q.fa @.sfx --min-length 100',
  ])('%s answers as on one shard', (line) => expectAlike(line));

  test.each(['dedup @.sfx', 'decontaminate @.sfx --against t.fa'])(
    '%s writes what it does from one shard',
    (job) => {
      const output = `@.${job.split(' ')[0]}`;
      expectAlike(`${job} --min-length 100 --threads 8 --json -o ${output}`);
      for (const name of ['a.fa', 'b.fa']) {
        const read = (side: string) => readFileSync(join(cwd, output.replace('@', side), name));
        expect(read('many').equals(read('one'))).toBe(true);
      }
    },
  );

  test.each(['info @.sfx', 'info @.sfx --changes', 'verify @.sfx'])('%s works', (line) => {
    expect(onMany(line)).toMatchObject({ status: 0, stderr: '' });
  });

  test('serve answers 50 clients at once', async () => {
    const url = await serve(cwd, ['many.sfx', '--memory', '0', '--timeout', '100'], LIMIT);
    const answers = Array.from({ length: 50 }, (_, client) =>
      api(url, 'count', { q: PROBE.slice(0, 30), regex: client % 2 }),
    );
    expect(await Promise.all(answers)).toEqual(Array(50).fill({ status: 200, body: { count: 2 } }));
  });

  // Each of these goes on from the one before.
  test.each([
    ['index q.fa -o @.sfx --append', () => {}],
    ['remove @.sfx -f names', () => {}],
    ['remove @.sfx --purge', () => {}],
    ['update @.sfx', () => write('in/a.fa', `>a\n${LONG.slice(0, 300_000)}\n`)],
  ])('%s leaves what it does of one shard', (line, prepare) => {
    prepare();
    expectAlike(`${line} --threads 16 --json`, (stdout) => JSON.parse(stdout).documents);
    expectAlike('search --json GATTACA @.sfx', (stdout) =>
      jsonLines(stdout)
        .map(({ name, byteStart }) => `${name} ${byteStart}`)
        .sort(),
    );
    expectAlike('count ACG @.sfx');
  });
});
