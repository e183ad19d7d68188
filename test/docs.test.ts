// Holds the README and docs/ to the product. What is done with a block depends on its language:
//
//   js, ts    It runs, and `expression; // => value` is an assertion. TypeScript is also compiled.
//   console   Its commands run, in one shell for each page, and must print what stands under them.
//   json      It is data, and so is `text`.
//   others    It is a script, and must be listed in support/scripts.ts, which has a tier run it.
//
// A block under `<!-- from PATH -->` is not run, but must be a part of that file.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { suffixkit } from './support/command.js';
import {
  anchorsOf,
  blocksOf,
  isProgram,
  isScript,
  PAGES,
  projectWith,
  ROOT,
  runPrograms,
  runTranscripts,
  withoutBlocks,
} from './support/manual.js';
import { runScript, SCRIPTS, testScripts } from './support/scripts.js';
import { api } from './support/server.js';

const read = (path: string) => readFileSync(join(ROOT, path), 'utf8');
const fenced = (language: string, code: string) => blocksOf(`\`\`\`${language}\n${code}\n\`\`\``);

function brokenLinks(page: string): string[] {
  const prose = withoutBlocks(read(page)).replace(/`[^`\n]*`/g, '');
  return [...prose.matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)]
    .filter(([, file, anchor]) => {
      const path = file ? join(dirname(page), file) : page;
      return !existsSync(join(ROOT, path)) || (anchor && !anchorsOf(read(path)).includes(anchor));
    })
    .map(([link]) => link);
}

test('a wrong example fails', () => {
  expect(runPrograms(fenced('ts', '(1 as number) + 1; // => 3'))).toContain('AssertionError');
  expect(runPrograms(fenced('js', '1 + 1 // => 2'))).toContain('unchecked');
  const transcript = '$ echo a b\na ...\n$ echo a\nb\n$ no-such-command\n...';
  const failed = runTranscripts(fenced('console', transcript)).map(({ command }) => command);
  expect(failed).toEqual(['echo a', 'no-such-command']);
});

test('a wrong script fails', async () => {
  const cwd = projectWith(ROOT);
  await expect(runScript('true\nsuffixkit sort', { cwd })).rejects.toThrow('status 2');
  await expect(runScript('suffixkit serve --por 1', { cwd })).rejects.toThrow('status 2');
  await expect(runScript('echo made-up://address', { cwd })).rejects.toThrow('no server of this');
});

test('every script is in the list of a tier', () => {
  const sections = PAGES.flatMap((page) =>
    blocksOf(read(page))
      .filter(isScript)
      .map(({ anchor }) => `${page}#${anchor}`),
  );
  expect(new Set(sections)).toEqual(new Set(Object.values(SCRIPTS).flat()));
});

test('the concordance example lines up its matches', () => {
  const args = ['--import', 'tsx', 'examples/concordance.ts', 'lamp', 'examples/lighthouse.txt'];
  const { stdout } = spawnSync(process.execPath, args, { cwd: ROOT, encoding: 'utf8' });
  expect(stdout.match(/^.{30}\[lamp\]/gm)).toHaveLength(3);
});

function indexedProject(): string {
  const cwd = projectWith(ROOT, { 'a.c': 'spin_lock(a);\nspin_unlock(a);\n' });
  expect(suffixkit(cwd, ['index', 'a.c', '-o', 'my.sfx']).status).toBe(0);
  return cwd;
}

testScripts('unit', {
  'docs/architecture.md#one-query': async (follow) => {
    const printed = await follow({ cwd: indexedProject() });
    expect(printed).toEqual(['a.c:1:1:spin_lock(a);\na.c:2:1:spin_unlock(a);\n']);
  },

  'docs/architecture.md#one-build': async (follow) => {
    const cwd = projectWith(ROOT, { 'src/a.c': 'banana' });
    await follow({ cwd });
    expect(suffixkit(cwd, ['count', 'ana', 'my.sfx']).stdout).toBe('2\n');
  },

  'docs/web.md#the-page-and-the-server': async (follow) => {
    const printed = await follow({ cwd: indexedProject() });
    const [withIndex, without] = printed.map((line) => /http:\S+/.exec(line)?.[0] as string);
    expect((await api(withIndex, 'count', { q: 'spin_' })).body).toEqual({ count: 2 });
    expect(await (await fetch(without)).text()).toContain('<title>suffixkit');
  },
});

test('the TypeScript blocks compile in a strict project', () => {
  const files = Object.fromEntries(
    PAGES.flatMap((page) =>
      blocksOf(read(page))
        .filter((block) => isProgram(block) && block.language === 'ts')
        .map(({ line, code }) => [`${page}-${line}.mts`, code]),
    ),
  );
  const flags = ['--strict', '--noEmit', '--skipLibCheck', '--module', 'nodenext'];
  const types = ['--types', 'node', '--typeRoots', join(ROOT, 'node_modules/@types')];
  const tsc = [join(ROOT, 'node_modules/typescript/bin/tsc'), ...flags, ...types];
  const options = { cwd: projectWith(ROOT, files), encoding: 'utf8' } as const;
  const { status, stdout } = spawnSync(process.execPath, [...tsc, ...Object.keys(files)], options);
  expect({ status, stdout }).toEqual({ status: 0, stdout: '' });
});

describe.each(PAGES)('%s', (page) => {
  const blocks = blocksOf(read(page));
  const programs = blocks.filter(isProgram);
  const transcripts = blocks.filter(({ language }) => language === 'console');
  const quotations = blocks.filter(({ quotes }) => quotes);

  if (programs.length > 0) {
    test('its programs run', () => expect(runPrograms(programs)).toBe(''));
  }
  if (transcripts.length > 0) {
    test('its transcripts are true', () => expect(runTranscripts(transcripts)).toEqual([]));
  }
  if (quotations.length > 0) {
    test('its quotations are true', () => {
      for (const { quotes, code } of quotations) expect(read(quotes as string)).toContain(code);
    });
  }
  test('its links lead somewhere', () => expect(brokenLinks(page)).toEqual([]));
});
