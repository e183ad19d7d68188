// Holds the README and docs/ to the product. What is done with a block depends on its language:
//
//   js, ts    It runs, and `expression; // => value` is an assertion. TypeScript is also compiled.
//   console   Its commands run, in one shell for each page, and must print what stands under them.
//   sh        It needs a network, a server or a large corpus, so only its commands and flags are checked.
//
// A block under `<!-- from PATH -->` is not run, but must be a part of that file.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { suffixkit } from './support/command.js';
import {
  blocksOf,
  isProgram,
  PAGES,
  projectWith,
  ROOT,
  runPrograms,
  runTranscripts,
} from './support/manual.js';

const read = (path: string) => readFileSync(join(ROOT, path), 'utf8');
const fenced = (language: string, code: string) => blocksOf(`\`\`\`${language}\n${code}\n\`\`\``);
const withoutBlocks = (text: string) => text.replace(/^```.*?^```/gms, '');

const helps = new Map<string, string>();

/** The commands and flags in a script that no `--help` knows. */
function unknownWords(script: string): string[] {
  return [...script.matchAll(/(?:^|[|&] )suffixkit (\w+)([^|#\n]*)/gm)].flatMap(
    ([, name, rest]) => {
      if (!helps.has(name)) helps.set(name, suffixkit(ROOT, [name, '--help']).stdout);
      const help = helps.get(name) as string;
      if (!help.includes(`suffixkit ${name}`)) return [name];
      const flags = rest.match(/(?<= )--?[a-zA-Z][\w-]*/g) ?? [];
      return flags.filter((flag) => !new RegExp(` ${flag}(?![\\w-])`).test(help));
    },
  );
}

/** The anchors that GitHub gives to a page's headings. */
function anchorsOf(path: string): string[] {
  return [...withoutBlocks(read(path)).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );
}

function brokenLinks(page: string): string[] {
  const prose = withoutBlocks(read(page)).replace(/`[^`\n]*`/g, '');
  return [...prose.matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)]
    .filter(([, file, anchor]) => {
      const path = file ? join(dirname(page), file) : page;
      return !existsSync(join(ROOT, path)) || (anchor && !anchorsOf(path).includes(anchor));
    })
    .map(([link]) => link);
}

test('a wrong example fails', () => {
  expect(runPrograms(fenced('ts', '(1 as number) + 1; // => 3'))).toContain('AssertionError');
  expect(runPrograms(fenced('js', '1 + 1 // => 2'))).toContain('unchecked');
  const transcript = '$ echo a b\na ...\n$ echo a\nb\n$ no-such-command\n...';
  const failed = runTranscripts(fenced('console', transcript)).map(({ command }) => command);
  expect(failed).toEqual(['echo a', 'no-such-command']);
  expect(unknownWords('suffixkit serve --port 1 --por\nsuffixkit sort')).toEqual(['--por', 'sort']);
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
  const scripts = blocks.filter(({ language }) => language === 'sh');
  const quotations = blocks.filter(({ quotes }) => quotes);

  if (programs.length > 0) {
    test('its programs run', () => expect(runPrograms(programs)).toBe(''));
  }
  if (transcripts.length > 0) {
    test('its transcripts are true', () => expect(runTranscripts(transcripts)).toEqual([]));
  }
  if (scripts.length > 0) {
    test('its other commands and flags exist', () => {
      expect(scripts.flatMap(({ code }) => unknownWords(code))).toEqual([]);
    });
  }
  if (quotations.length > 0) {
    test('its quotations are true', () => {
      for (const { quotes, code } of quotations) expect(read(quotes as string)).toContain(code);
    });
  }
  test('its links lead somewhere', () => expect(brokenLinks(page)).toEqual([]));
});
