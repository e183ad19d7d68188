import { describe, expect, test } from 'vitest';
import { folderWith, suffixkit } from '../../support/command.js';
import { nodeUnder, script, suffixkitUnder } from '../../support/limits.js';
import { occurrences, prose } from '../build/support.js';

const LIMIT = '-n 256';

describe('an index that is rebuilt while it is open', () => {
  const OLD = prose(28_000, 1);
  const countAfterRebuild = (limit: string) =>
    nodeUnder(
      limit,
      folderWith({ old: OLD, new: prose(28_000, 2) }),
      script(`await kit.buildIndex('old', 'x.sfx', { shardSize: 100 });
        const index = kit.openIndex('x.sfx');
        await kit.buildIndex('new', 'x.sfx', { shardSize: 100 });
        try { console.log(index.count('abc')); } catch (error) { console.log(error.code, error.message); }`),
    ).stdout;

  test('gives the old answer where its shards fit in half of the limit', () => {
    expect(countAfterRebuild('-n 1024')).toBe(`${occurrences([OLD], 'abc')}\n`);
  });

  test('says to reopen it where they do not', () => {
    expect(countAfterRebuild(LIMIT)).toMatch(/^INDEX_CHANGED .*reopen the index/);
  });

  test('is not mixed up with another file of the same name and size', () => {
    const body = `import { writeFileSync, renameSync, openSync } from 'node:fs';
      import { TextIndex } from '${new URL('../../../dist/index.js', import.meta.url)}';
      for (let taken = 0; taken < 100; taken++) openSync('.', 'r');
      const indexes = ['a', 'b', 'c', 'd'].map((name) => {
        writeFileSync(name, TextIndex.from(name.repeat(9)).toBytes());
        return kit.openIndex(name);
      });
      console.log(indexes[1].count('b'));
      renameSync('d', 'a');
      try { console.log(indexes[0].count('a')); } catch (error) { console.log(error.code); }`;
    expect(nodeUnder(LIMIT, folderWith(), script(body)).stdout).toBe('9\nINDEX_CHANGED\n');
  });
});

test('shards that just fit the limit leave room for the code that is loaded later', () => {
  const cwd = folderWith({ a: prose(23_500) });
  const built = suffixkit(cwd, ['index', 'a', '-o', 'x.sfx', '--shard-size', '100', '--json']);
  const { shards } = JSON.parse(built.stdout);
  const count = ['count', '-E', 'a[b-d]+e'];
  const expected = suffixkit(cwd, [...count, 'a']);
  // Node itself has about 19 files open.
  for (let limit = shards + 15; limit < shards + 24; limit++) {
    expect(suffixkitUnder(`-n ${limit}`, cwd, [...count, 'x.sfx'])).toEqual(expected);
  }
});
