// Runs the blocks of the manual that are no program and no transcript. They need a server, a
// shell or an installation, so each has a test of its own, in a tier that has what it needs.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { blocksOf, environmentIn, isScript, ROOT } from './manual.js';

/** By tier, the sections that hold scripts. test/docs.test.ts fails if one is left out. */
export const SCRIPTS = {
  unit: [
    'docs/architecture.md#one-query',
    'docs/architecture.md#one-build',
    'docs/web.md#the-page-and-the-server',
  ],
  peers: [
    'docs/guides/source-tree.md#4-use-it-from-your-editor',
    'docs/guides/source-tree.md#5-complete-commands-and-search-in-a-browser',
    'docs/queries.md#completion',
    'docs/web.md#the-json-api',
  ],
  cluster: ['docs/queries.md#threads-queues-and-progress'],
  package: [
    'README.md#install',
    'docs/architecture.md#architecture',
    'docs/cluster.md#running-it',
    'docs/performance.md#running-the-benchmark',
  ],
};

/** These would run the tests inside themselves, or install again what they run on. */
const LEFT_TO_CI = ['npm ci', 'npm test'];
const SERVER = /^suffixkit (serve|worker)\b/;
const ADDRESS = /\b\w+:\/\/[^\s/'"]+/g;

export interface Setting {
  cwd: string;
  /** Text to replace in each line, such as a made-up host by the test's own server. */
  replace?: Record<string, string>;
  env?: Record<string, string>;
}

/** What a line prints by its end. A server is left running, and gives what it prints first. */
async function runLine(line: string, { cwd, env }: Setting): Promise<string> {
  const isServer = SERVER.test(line);
  const command = isServer ? `exec ${line.replace(/^suffixkit serve/, '$& --port 0')}` : line;
  const child = spawn('bash', ['-c', command], {
    cwd,
    env: { ...environmentIn(cwd), ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const closed = once(child, 'close');
  onTestFinished(async () => {
    child.kill('SIGKILL');
    await closed;
  });
  let [stdout, stderr] = ['', ''];
  child.stdout.on('data', (data) => {
    stdout += data;
  });
  child.stderr.on('data', (data) => {
    stderr += data;
  });
  await (isServer ? Promise.race([closed, once(child.stdout, 'data')]) : closed);
  if (child.exitCode === (isServer ? null : 0)) return stdout;
  throw new Error(`${line} ended with status ${child.exitCode}\n${stdout}${stderr}`);
}

/** Runs the lines of a script in order, and gives what each printed. Any that fails throws. */
export async function runScript(script: string, setting: Setting): Promise<string[]> {
  const replacements = Object.entries(setting.replace ?? {});
  const ours = replacements.flatMap(([, to]) => to.match(ADDRESS) ?? []);
  const printed: string[] = [];
  for (const written of script.split('\n').map((line) => line.replace(/(^| +)# .*/, ''))) {
    if (LEFT_TO_CI.includes(written)) {
      expect(readFileSync(join(ROOT, '.ci/run'), 'utf8').split('\n')).toContain(written);
    } else if (written !== '') {
      const line = replacements.reduce((text, [from, to]) => text.replaceAll(from, to), written);
      const foreign = line.match(ADDRESS)?.find((address) => !ours.includes(address));
      if (foreign) throw new Error(`${foreign} is no server of this test: replace it with one`);
      printed.push(await runLine(line, setting));
    }
  }
  return printed;
}

type Check = (follow: (setting: Setting) => Promise<string[]>) => Promise<void>;

/** A test for each section of a tier. Its check sets the scene, follows it and judges the result. */
export function testScripts(tier: keyof typeof SCRIPTS, checks: Record<string, Check>): void {
  test.each(SCRIPTS[tier])('%s can be followed', async (section) => {
    const [page, anchor] = section.split('#');
    const script = blocksOf(readFileSync(join(ROOT, page), 'utf8'))
      .filter((block) => isScript(block) && block.anchor === anchor)
      .map(({ language, code }) => (language === 'vim' ? throughVim(code) : code))
      .join('');
    let isFollowed = false;
    await checks[section]((setting) => {
      isFollowed = true;
      return runScript(script, setting);
    });
    expect(isFollowed).toBe(true);
  });
}

/** One shell line in which Vim runs the commands of a block, and then those in `after.vim`. */
function throughVim(code: string): string {
  const commands = code
    .trimEnd()
    .split('\n')
    .map((line) => `-c '${line.replaceAll("'", `'\\''`)}'`);
  return `vim -es -N -u NONE -i NONE ${commands.join(' ')} -S after.vim -c 'qall!'\n`;
}
