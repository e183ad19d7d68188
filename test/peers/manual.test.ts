// The scripts of the manual that need curl, Vim or a shell.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { suffixkit } from '../support/command.js';
import { environmentIn, projectWith, ROOT } from '../support/manual.js';
import { testScripts } from '../support/scripts.js';
import { api, serveFiles } from '../support/server.js';

function indexedTree(files: Record<string, string> = {}): string {
  const cwd = projectWith(ROOT, { 'src/a.c': 'int x;\n/* é */ queue_pop(q);\n', ...files });
  expect(suffixkit(cwd, ['index', 'src', '-o', 'src.sfx']).status).toBe(0);
  return cwd;
}

testScripts('peers', {
  'docs/guides/source-tree.md#4-use-it-from-your-editor': async (follow) => {
    const after = "call writefile([expand('%'), getline('.')[col('.') - 1:]], 'cursor')";
    const cwd = indexedTree({ 'after.vim': after });
    await follow({ cwd });
    expect(readFileSync(join(cwd, 'cursor'), 'utf8')).toBe('src/a.c\nqueue_pop(q);\n');
  },

  'docs/guides/source-tree.md#5-complete-commands-and-search-in-a-browser': async (follow) => {
    const replace = { 'completion bash)': 'completion bash) && complete -p suffixkit' };
    const [completion, served] = await follow({ cwd: indexedTree(), replace });
    expect(completion).toContain('-F _suffixkit suffixkit');
    const url = /http:\S+/.exec(served)?.[0] as string;
    expect((await api(url, 'count', { q: 'queue_pop' })).body).toEqual({ count: 1 });
  },

  'docs/queries.md#completion': async (follow) => {
    const cwd = projectWith(ROOT);
    const home = join(cwd, 'home');
    mkdirSync(home);
    const env = { HOME: home, XDG_CONFIG_HOME: join(home, '.config'), XDG_DATA_HOME: home };
    await follow({ cwd, env });
    // With this folder in place, fish does not start to read every man page in the background.
    mkdirSync(join(home, 'fish', 'generated_completions'), { recursive: true });
    const options = { env: { ...environmentIn(cwd), ...env }, encoding: 'utf8' } as const;
    const offered = execFileSync('fish', ['-c', 'complete -C "suffixkit sea"'], options);
    expect(offered).toMatch(/^search\t/);
  },

  'docs/web.md#the-json-api': async (follow) => {
    const { folder, url } = await serveFiles({ 'a.c': 'spin_lock SPIN_LOCK\n'.repeat(4) });
    const replace = { 'http://127.0.0.1:7839/': url };
    const printed = await follow({ cwd: folder, replace, env: { no_proxy: '*' } });
    const [counted, found] = printed.map((answer) => JSON.parse(answer));
    expect(counted).toEqual({ count: 4 });
    expect(found.matches.map(({ column }) => column)).toEqual([1, 11, 1, 11, 1]);
  },
});
