import { cpSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildIndex, openIndex, removeDocuments, updateIndex } from 'suffixkit/node';
import { describe, expect, test } from 'vitest';
import { folderWith } from '../../support/command.js';
import { expectTidy, KILL, NO_SPACE, runWithFault } from '../build/faults.js';

const FILLER = 'filler '.repeat(20);
const BEFORE = ['bee', FILLER, 'old'].join();

/** Verifies the index, and gives its documents. */
function textsOf(path: string): string {
  const index = openIndex<string>(path);
  index.verify();
  const texts = Array.from({ length: index.documentCount }, (_, at) => index.document(at).text);
  expect(index.count('e')).toBe(texts.join().split('e').length - 1);
  index.close();
  return texts.sort().join();
}

describe.each([
  ["updateIndex('x.sfx')", updateIndex, ['bee', FILLER, 'newer']],
  ["removeDocuments('x.sfx', 'b')", (path) => removeDocuments(path, 'b'), [FILLER, 'old']],
  [
    "removeDocuments('x.sfx', 'b', { purge: true })",
    (path) => removeDocuments(path, 'b', { purge: true }),
    [FILLER, 'old'],
  ],
])('%s', (call, again, texts) => {
  const after = texts.join();

  /** What the run and the index came to with `fault` at each step in turn, until none is left. */
  async function outcomesOf(fault: string, steps?: string[]): Promise<string[]> {
    const lines = ['old', 'bee', FILLER].map((text, at) => JSON.stringify({ id: 'abc'[at], text }));
    const cwd = folderWith(Object.fromEntries(lines.map((line, at) => [`in/${at}.jsonl`, line])));
    const [path, saved] = [join(cwd, 'x.sfx'), join(cwd, 'saved.sfx')];
    await buildIndex(join(cwd, 'in'), saved, { idField: 'id' });
    writeFileSync(join(cwd, 'in/0.jsonl'), lines[0].replace('old', 'newer'));
    const outcomes = new Set<string>();
    for (let step = 1; !outcomes.has(`done: ${after}`); step++) {
      rmSync(path, { recursive: true, force: true });
      cpSync(saved, path, { recursive: true });
      const { status, signal, stderr } = await runWithFault(cwd, step, fault, call, steps);
      const error = /cannot write .*x.sfx.*: (no space left)/.exec(stderr)?.[1] ?? stderr;
      outcomes.add(`${status === 0 ? 'done' : (signal ?? error)}: ${textsOf(path)}`);
      expect(step).toBeLessThan(200);
      if (textsOf(path) === after) continue;
      await again(path);
      expect(textsOf(path)).toBe(after);
      expectTidy(path);
    }
    return [...outcomes];
  }

  test('killed before any step leaves the old index or the new one', async () => {
    expect(await outcomesOf(KILL)).toEqual([
      `SIGKILL: ${BEFORE}`,
      `SIGKILL: ${after}`,
      `done: ${after}`,
    ]);
  });

  test('names a disk that is full for any of its files, and leaves the old index', async () => {
    expect(await outcomesOf(NO_SPACE, ['fdatasyncSync', 'renameSync'])).toEqual([
      `no space left: ${BEFORE}`,
      `done: ${after}`,
    ]);
  });
});
