// Installs the package outside the checkout, the two ways a user would, and uses it.
import { execFileSync } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  renameSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { build } from 'esbuild';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import webpack from 'webpack';
import { storedFrame } from '../../src/node/zstd/blocks.js';
import { startRedis } from '../cluster/support.js';
import { startNode } from '../node/build/support.js';
import { folderWith } from '../support/command.js';
import {
  blocksOf,
  environmentIn,
  isProgram,
  PAGES,
  runPrograms,
  runTranscripts,
} from '../support/manual.js';
import { testScripts } from '../support/scripts.js';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), 'suffixkit-package-'));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

function run(cwd: string, command: string, ...args: string[]): string {
  return execFileSync(command, args, {
    cwd,
    env: environmentIn(cwd),
    encoding: 'utf8',
    stdio: 'pipe',
  });
}

/** A git repository of the files as they are now, with nothing built or installed. */
function freshRepository(): string {
  const repository = mkdtempSync(join(scratch, 'repository-'));
  const files = run(ROOT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
  for (const file of files.split('\0').filter((name) => name && existsSync(join(ROOT, name)))) {
    cpSync(join(ROOT, file), join(repository, file));
  }
  run(repository, 'git', 'init');
  run(repository, 'git', 'add', '.');
  const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid'];
  run(repository, 'git', ...identity, 'commit', '--no-gpg-sign', '-m', 'Snapshot');
  return repository;
}

let tarball: string;
beforeAll(() => {
  run(ROOT, 'npm', 'pack', '--ignore-scripts', '--pack-destination', scratch);
  tarball = join(
    scratch,
    `suffixkit-${run(ROOT, 'node', '-p', 'require("./package.json").version').trim()}.tgz`,
  );
});

/** A new project with a text to index, and `packages` installed. */
function projectWith(name: string, ...packages: string[]): string {
  const project = join(scratch, name);
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{ "private": true }');
  writeFileSync(join(project, 'a.txt'), 'mississippi\n'.repeat(200_000));
  run(project, 'npm', 'install', ...packages);
  return project;
}

test('publint and attw find nothing', () => {
  expect(run(ROOT, 'npx', 'publint', '--strict', tarball)).toContain('All good');
  expect(() => run(ROOT, 'npx', 'attw', '--profile', 'esm-only', tarball)).not.toThrow();
});

describe.each([
  ['npm pack', () => tarball],
  ['a git URL', () => `git+${pathToFileURL(freshRepository())}`],
])('installed from %s', (name, source) => {
  let project: string;
  const node = (...args: string[]) => run(project, process.execPath, ...args);

  beforeAll(() => {
    project = projectWith(name.replaceAll(' ', '-'), source());
  });

  test.each(PAGES.filter((page) => /README|guides/.test(page)))('%s can be followed', (page) => {
    const home = join(project, 'node_modules', 'suffixkit');
    const blocks = blocksOf(readFileSync(join(home, page), 'utf8'));
    const transcripts = blocks.filter(({ language }) => language === 'console');
    expect(runPrograms(blocks.filter(isProgram), home)).toBe('');
    expect(runTranscripts(transcripts, home)).toEqual([]);
  });

  test('the library works through import and require', () => {
    const use = "console.log(kit.sortingEngine(), kit.TextIndex.from('banana').count('ana'))";
    const imported = `import * as kit from 'suffixkit'; ${use}`;
    expect(node('--input-type=module', '-e', imported)).toBe('webassembly 2\n');
    expect(node('-e', `const kit = require('suffixkit'); ${use}`)).toBe('webassembly 2\n');
  });

  test('suffixkit/node builds on threads and opens the result', () => {
    const script = `const { buildIndex, openIndex } = require('suffixkit/node');
      buildIndex(['a.txt'], 'library.sfx', { shardSize: 2 ** 18, threads: 2 })
        .then(() => console.log(String(openIndex('library.sfx').count('ssi'))));`;
    expect(node('-e', script)).toBe('400000\n');
  });

  test('the command works, with the page and without BullMQ', () => {
    run(project, 'npx', 'suffixkit', 'index', 'a.txt', '-o', 'a.sfx');
    expect(run(project, 'npx', 'suffixkit', 'count', 'ssi', 'a.sfx')).toBe('400000\n');
    expect(run(project, 'npx', 'suffixkit', '--help')).toContain('worker');
    expect(existsSync(join(project, 'node_modules/suffixkit/dist/web/index.html'))).toBe(true);
    expect(existsSync(join(project, 'node_modules/bullmq'))).toBe(false);
  });

  test('the types hold in a strict project that has no Node types', () => {
    writeFileSync(
      join(project, 'use.mts'),
      `import { TextIndex } from 'suffixkit';
      import { openIndex } from 'suffixkit/node';
      export const text: string = TextIndex.from(['a', { name: 'n', text: 'b' }]).document(0).text;
      export const symbol: number = TextIndex.from(Uint16Array.of(1)).next(Uint16Array.of())[0].symbol;
      export const count: number = openIndex('a.sfx').count(/a/);
      export const stored: string = openIndex<string>('a.sfx').documentText(0);
      export const saved: string = TextIndex.fromBytes<string>(new Uint8Array()).document(0).text;
      // @ts-expect-error: a number is no query
      TextIndex.from('a').count(1);`,
    );
    const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
    expect(node(tsc, '--strict', '--noEmit', '--module', 'nodenext', 'use.mts')).toBe('');
  });
});

describe('a Node program in a bundle', () => {
  const PROGRAM = `import { buildIndex, dedup, openIndex } from 'suffixkit/node';
    async function main() {
      const { signal } = new AbortController();
      for (const options of [{}, { signal }, { compact: true, encoding: 'cp949' }]) {
        const { shards } = await buildIndex(['a.txt', 'b.zst'], 'x.sfx', { shardSize: 2 ** 20, threads: 2, ...options });
        console.log(shards > 2, openIndex('x.sfx').count('ssi'));
      }
      await dedup(['a.txt', 'a2.txt', 'b.zst'], { minLength: 50, output: 'cleaned' });
      await buildIndex('a.txt', 'y.sfx', { queue: 'redis://127.0.0.1:0' }).catch((error) => console.log(error.message));
    }
    main();`;
  let project: string;
  beforeAll(() => {
    project = projectWith('bundled', tarball);
    writeFileSync(join(project, 'main.mjs'), PROGRAM);
  });

  async function withEsbuild(format: 'esm' | 'cjs', outfile: string) {
    const entryPoints = [join(project, 'main.mjs')];
    const options = { bundle: true, platform: 'node', logLevel: 'silent' } as const;
    return (await build({ ...options, entryPoints, format, outfile })).warnings;
  }

  async function withWebpack(outfile: string) {
    const output = { path: dirname(outfile), filename: basename(outfile) };
    const config = { mode: 'production', target: 'node20', context: project, entry: './main.mjs' };
    const stats = await promisify(webpack)({
      ...config,
      output,
      optimization: { minimize: false },
    });
    const { errors, warnings } = stats.toJson();
    return [...errors, ...warnings];
  }

  test.each([
    ['esbuild, as a module', 'main.mjs', (outfile) => withEsbuild('esm', outfile)],
    ['esbuild, as CommonJS', 'main.cjs', (outfile) => withEsbuild('cjs', outfile)],
    ['webpack', 'main.js', withWebpack],
  ])('from %s builds a sharded index with nothing installed', async (_, name, bundle) => {
    const text = readFileSync(join(project, 'a.txt'));
    const cwd = folderWith({
      'a.txt': text,
      'a2.txt': text,
      'b.zst': storedFrame(Buffer.from('ssi')),
    });
    expect(await bundle(join(cwd, 'out', name))).toEqual([]);
    const hidden = `${project}-hidden`;
    renameSync(project, hidden);
    onTestFinished(() => renameSync(hidden, project));
    expect(run(cwd, process.execPath, join('out', name))).toMatch(
      /^(true 400001\n){3}--queue needs two more packages/,
    );
    expect(existsSync(join(cwd, 'cleaned/b.zst'))).toBe(true);
  });
});

/** A clone as `npm ci` leaves it. That takes a minute, so its packages and kernels are borrowed. */
function installedClone(): string {
  const clone = freshRepository();
  symlinkSync(join(ROOT, 'node_modules'), join(clone, 'node_modules'), 'junction');
  cpSync(join(ROOT, 'src/generated'), join(clone, 'src/generated'), { recursive: true });
  return clone;
}

testScripts('package', {
  'README.md#install': async (follow) => {
    const [cwd, prefix] = [installedClone(), folderWith()];
    await follow({ cwd, env: { npm_config_prefix: prefix } });
    const linked = join(prefix, 'bin', 'suffixkit');
    expect(run(cwd, linked, 'count', 'lamp', 'examples/lighthouse.txt')).toBe('3\n');
  },

  'docs/architecture.md#architecture': async (follow) => {
    const [, tested, found] = await follow({ cwd: installedClone(), env: { NO_COLOR: '1' } });
    expect(tested).toMatch(/Tests +\d+ passed/);
    expect(found).toMatch(/^src\/.*:\d+:\d+:/);
  },

  'docs/cluster.md#running-it': async (follow) => {
    const cwd = projectWith('queue', tarball);
    const shared = folderWith({ 'crawl/a.txt': 'a'.repeat(1000) });
    const replace = { '/shared': shared, 'redis://queue-host:6379': (await startRedis()).url };
    const printed = await follow({ cwd, replace });
    expect(printed.at(-1)).toContain('900 of 1,000 bytes');
  },

  // Measuring takes far too long, so each line is only asked which cases it would run.
  'docs/performance.md#running-the-benchmark': async (follow) => {
    const replace = { 'npm run bench --': 'npm run bench', 'run bench': 'run bench -- --list' };
    const cwd = installedClone();
    // One build serves all the lines.
    cpSync(join(ROOT, 'dist'), join(cwd, 'dist'), { recursive: true });
    run(cwd, 'npm', 'pkg', 'set', 'scripts.build=true');
    const printed = await follow({ cwd, replace });
    const [all, one, suite] = printed.map((text) => text.match(/^[\w-]+\/.+/gm) ?? []);
    expect(one).toEqual(['sorting/english']);
    expect(suite).toEqual(all.filter((name) => name.startsWith('web/')));
  },
});

test('the lowest versions of the optional peers run a queue', async () => {
  const { peerDependencies } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  const lowest = Object.entries<string>(peerDependencies).map(
    ([name, range]) => `${name}@${/\d+\.\d+\.\d+/.exec(range)?.[0]}`,
  );
  const project = projectWith('lowest-peers', tarball, ...lowest);
  const command = 'node_modules/suffixkit/dist/bin/suffixkit.cjs';
  const { url } = await startRedis();
  const worker = startNode(project, [command, 'worker', '--queue', url]);
  const index = ['index', 'a.txt', '-o', 'a.sfx', '--shard-size', '1M', '--queue', url];
  expect(await startNode(project, [command, ...index]).ended).toMatchObject({ status: 0 });
  expect(run(project, process.execPath, command, 'count', 'ssi', 'a.sfx')).toBe('400000\n');
  worker.child.kill('SIGINT');
  expect(await worker.ended).toMatchObject({ status: 0 });
});
