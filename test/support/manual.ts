// Reads the examples out of the manual, and runs them as a reader would.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { transformSync } from 'esbuild';
import { folderWith } from './command.js';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

export const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs'), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

export interface Block {
  language: string;
  code: string;
  line: number;
  /** Of the heading that the block stands under. */
  anchor: string;
  /** The file that the block quotes, given above it as `<!-- from PATH -->`. */
  quotes?: string;
}

export const withoutBlocks = (text: string) => text.replace(/^ *```.*?^ *```/gms, '');

/** The anchors that GitHub gives to a page's headings. */
export function anchorsOf(text: string): string[] {
  return [...withoutBlocks(text).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );
}

export function blocksOf(text: string): Block[] {
  const fenced = /^(?:<!-- from (\S+) -->\n)? *```(.*?)\n(.*?)^ *```/gms;
  return [...text.matchAll(fenced)].map((found) => ({
    language: found[2],
    code: found[3],
    line: text.slice(0, found.index).split('\n').length,
    anchor: anchorsOf(text.slice(0, found.index)).at(-1) ?? '',
    quotes: found[1],
  }));
}

export function isProgram({ language, quotes }: Block): boolean {
  return (language === 'js' || language === 'ts') && !quotes;
}

/** Whether a block is none of a program, a transcript, a quotation and plain data. */
export function isScript({ language, quotes }: Block): boolean {
  return !['js', 'ts', 'console', 'json', 'text'].includes(language) && !quotes;
}

/** A user's variables in a project: its commands are on the path, and no npm or Vitest is running. */
export function environmentIn(project: string): NodeJS.ProcessEnv {
  const own = Object.entries(process.env).filter(
    ([name]) => !/^npm_(?!config_)|^npm_config_local_prefix|^VITEST/.test(name),
  );
  const PATH = [join(project, 'node_modules', '.bin'), process.env.PATH].join(delimiter);
  return { ...Object.fromEntries(own), PATH };
}

/** A new project that has the package in `home` installed, and a copy of its examples. */
export function projectWith(home: string, files: Record<string, string> = {}): string {
  const folder = folderWith(files);
  mkdirSync(join(folder, 'node_modules', '.bin'), { recursive: true });
  symlinkSync(home, join(folder, 'node_modules', 'suffixkit'), 'junction');
  const command = `#!/bin/sh\nexec '${process.execPath}' '${home}/dist/bin/suffixkit.cjs' "$@"\n`;
  writeFileSync(join(folder, 'node_modules', '.bin', 'suffixkit'), command, { mode: 0o755 });
  cpSync(join(home, 'examples'), join(folder, 'examples'), { recursive: true });
  return folder;
}

/**
 * Runs each block as a module of its own, in one process, and returns what went wrong.
 * A line `expression; // => value` is an assertion.
 */
export function runPrograms(blocks: Block[], home = ROOT): string {
  const modules: Record<string, string> = {};
  for (const { language, code, line } of blocks) {
    const checked = code.replace(/^(\s*)(.+); +\/\/ => (.+)$/gm, '$1__assert.deepEqual($2, $3);');
    if (checked.includes('// =>')) return `The block at line ${line} has a result left unchecked`;
    const plain = language === 'ts' ? transformSync(checked, { loader: 'ts' }).code : checked;
    modules[`line-${line}.mjs`] = `import __assert from 'node:assert/strict'; ${plain}`;
  }
  const main = Object.keys(modules).map((name) => `await import('./${name}');`);
  const cwd = projectWith(home, { ...modules, 'main.mjs': main.join('\n') });
  const { status, stderr } = spawnSync(process.execPath, ['main.mjs'], { cwd, encoding: 'utf8' });
  return stderr || (status === 0 ? '' : `Status ${status}`);
}

/** The commands of `console` blocks, each with the output that stands under it. */
export function stepsOf(blocks: Block[]): { command: string; output: string }[] {
  return blocks
    .flatMap(({ code }) => code.split(/^\$ /m).slice(1))
    .map((step) => {
      const end = step.search(/(?<!\\)\n/);
      return { command: step.slice(0, end), output: step.slice(end + 1).trimEnd() };
    });
}

/** `...` stands for any text, and a time such as `0.2 s` for any time. */
function fits(printed: string, shown: string): boolean {
  const plain = (text: string) =>
    text.replace(/\b\d+(\.\d+)? m?s\b/g, 'TIME').replace(/[ \t]+$/gm, '');
  const parts = plain(shown)
    .split('...')
    .map((part) => part.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'));
  return new RegExp(`^${parts.join('.*')}$`, 's').test(plain(printed));
}

/** Runs the commands of `console` blocks in one shell, and returns those that print otherwise. */
export function runTranscripts(blocks: Block[], home = ROOT) {
  const steps = stepsOf(blocks);
  // `mark` ends a command's output with its status, and keeps `$?` for the next command.
  const script = [
    'exec 2>&1',
    `mark() { local status=$?; printf '\\036%s\\036' $status; return $status; }`,
    ...steps.map(({ command }) => `${command}\nmark`),
  ].join('\n');
  const cwd = projectWith(home);
  const options = { cwd, env: environmentIn(cwd), encoding: 'utf8' } as const;
  const results = spawnSync('bash', ['-c', script], options).stdout.split('\x1e');
  return steps.flatMap(({ command, output }, number) => {
    const printed = (results[2 * number] ?? '').trimEnd();
    const status = Number(results[2 * number + 1]);
    const mayFail = /^suffixkit: /m.test(output);
    const isRight = fits(printed, output) && status <= (mayFail ? 2 : 1);
    return isRight ? [] : [{ command, status, shown: output, printed }];
  });
}
