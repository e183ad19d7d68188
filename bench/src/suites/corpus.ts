// Building and querying the index of a large corpus, by the command.
import { readFileSync, realpathSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { corpus, linuxTree } from '../corpora.js';
import {
  type Built,
  codeIndex,
  LINUX_FLAGS,
  linuxIndex,
  linuxTenth,
  runIndex,
} from '../indexes.js';
import {
  formatBytes,
  formatSeconds,
  medians,
  type Row,
  type Run,
  run,
  runProbe,
  runSuffixkit,
  type Suite,
  timeRow,
} from '../measure.js';
import { filesUnder, peerCommand, scratch, sizeOfFolder } from '../workspace.js';

const RARE_IDENTIFIER = 'kmem_cache_create_usercopy';
const COMMON_IDENTIFIER = 'spin_lock';
const MEMORY_BYTES = 2 * 2 ** 30;
const PATTERN_LENGTH = 20;
/** The Linux tree has about 80,000 files, so this takes patterns from about 2,000. */
const FILE_STRIDE = 40;

function ripgrep(source: string, ...args: string[]): Run {
  return run(peerCommand('rg', 'ripgrep'), ['--no-ignore', '--hidden', '-F', ...args, source]);
}

function linesOf({ stdout }: Run): string[] {
  return stdout.trimEnd().split('\n');
}

function ripgrepCount(source: string, pattern: string): number {
  const counts = linesOf(ripgrep(source, '--count-matches', '--no-filename', '-e', pattern));
  return counts.reduce((sum, count) => sum + Number(count), 0);
}

function check(what: string, ours: unknown, expected: unknown): void {
  if (String(ours) !== String(expected)) throw new Error(`${what}: ${ours}, not ${expected}`);
}

function timeBuild(input: string, threads: number): () => Run & Built & { diskBytes: number } {
  const expected = ripgrepCount(input, COMMON_IDENTIFIER);
  return () => {
    const output = scratch('built.sfx');
    const built = runIndex(input, output, [...LINUX_FLAGS, '--threads', String(threads)]);
    check('count', Number(runSuffixkit(['count', COMMON_IDENTIFIER, output]).stdout), expected);
    const diskBytes = sizeOfFolder(output);
    rmSync(output, { recursive: true });
    return { ...built, diskBytes };
  };
}

function build(): Row[] {
  const [two, one, tenth] = medians(
    timeBuild(linuxTree(), 2),
    timeBuild(linuxTree(), 1),
    timeBuild(linuxTenth(), 1),
  );
  const perGigabyte = ({ seconds, bytes }: Run & Built): number => (1e9 * seconds) / bytes;
  const what = `index Linux (${formatBytes(two.bytes)}, ${two.shards} shards)`;
  return [
    timeRow(
      `${what}, two threads`,
      two.seconds,
      { name: 'one thread', seconds: one.seconds },
      { atLeast: 1.6 },
    ),
    {
      what: `${what}, peak memory`,
      ours: formatBytes(two.peakBytes),
      peer: `--memory ${formatBytes(MEMORY_BYTES)}`,
      result: two.peakBytes / MEMORY_BYTES,
      unit: 'x the budget',
      atMost: 1,
    },
    timeRow(
      `${what}, one thread, per GB`,
      perGigabyte(one),
      { name: 'a tenth of it', seconds: perGigabyte(tenth) },
      { atMost: 1.3 },
    ),
    {
      what: `${what}, on disk`,
      ours: formatBytes(two.diskBytes),
      result: two.diskBytes / two.bytes,
      unit: 'bytes per byte',
      atMost: 5.2,
    },
  ];
}

/** Its index lists the files that hold each trigram, so a search must still read those files. */
function runCindex(): Run & { diskBytes: number } {
  const index = scratch('csearchindex');
  const withIndex = (command: string, ...args: string[]): Run =>
    run('env', [`CSEARCHINDEX=${index}`, peerCommand(command, 'codesearch'), ...args]);
  const tree = realpathSync(linuxTree());
  const built = withIndex('cindex', tree);
  check(
    'files',
    linesOf(withIndex('csearch', '-l', RARE_IDENTIFIER)).sort(),
    linesOf(ripgrep(tree, '-l', RARE_IDENTIFIER)).sort(),
  );
  return { ...built, diskBytes: statSync(index).size };
}

function buildBesideCindex(): Row[] {
  const [ours, peer] = medians(timeBuild(linuxTree(), 2), runCindex);
  const what = `index Linux, whole process: suffix arrays on two threads (${formatBytes(ours.diskBytes)}), against trigram lists made mostly on one (${formatBytes(peer.diskBytes)})`;
  return [timeRow(what, ours.seconds, { name: 'cindex', seconds: peer.seconds }, { atMost: 3 })];
}

/** From the middle of source files all over the tree. None overlaps itself, as ripgrep's cannot. */
function samplePatterns(): string[] {
  const files = filesUnder(linuxTree()).filter(
    (file, at) => at % FILE_STRIDE === 0 && /\.[ch]$/.test(file),
  );
  return files.flatMap((file) => {
    const text = readFileSync(file, 'latin1');
    const pattern = new RegExp(`[ -~]{${PATTERN_LENGTH}}`).exec(text.slice(text.length / 2))?.[0];
    const overlaps = (whole: string): boolean =>
      [...whole].some((_, at) => at > 0 && whole.startsWith(whole.slice(at)));
    return pattern && !overlaps(pattern) ? [pattern] : [];
  });
}

function count(): Row[] {
  const patterns = samplePatterns();
  const patternFile = scratch('patterns.json');
  writeFileSync(patternFile, JSON.stringify(patterns));
  const probe = (): Run & { shards: number; counts: number[] } =>
    runProbe('open-count', [linuxIndex(), patternFile]);
  const { counts } = probe();
  for (const at of [0, patterns.length >> 1, patterns.length - 1]) {
    check(patterns[at], counts[at], ripgrepCount(linuxTree(), patterns[at]));
  }
  const [{ seconds, shards }] = medians(probe);
  const what = `count through the open Linux index (${shards} shards)`;
  return [
    {
      what,
      ours: formatSeconds(seconds * shards),
      result: seconds * 1e6,
      unit: 'µs per shard',
      atMost: 200,
    },
  ];
}

function startUp(): Row[] {
  const countCode = (): Run => runSuffixkit(['count', COMMON_IDENTIFIER, codeIndex()]);
  check('count', Number(countCode().stdout), ripgrepCount(corpus('code'), COMMON_IDENTIFIER));
  const [ours, bare] = medians(countCode, () => run(process.execPath, ['-e', '0']));
  const what = 'suffixkit count on the code index';
  return [
    {
      what: `${what}, whole process`,
      ours: formatSeconds(ours.seconds),
      peer: `node -e 0 ${formatSeconds(bare.seconds)}`,
      result: (ours.seconds - bare.seconds) * 1000,
      unit: 'ms more',
      atMost: 60,
    },
    {
      what: `${what}, peak memory`,
      ours: formatBytes(ours.peakBytes),
      peer: `node -e 0 ${formatBytes(bare.peakBytes)}`,
      result: (ours.peakBytes - bare.peakBytes) / 1e6,
      unit: 'MB more',
      atMost: 30,
    },
  ];
}

export const suite: Suite = { build, cindex: buildBesideCindex, count, 'start-up': startUp };
