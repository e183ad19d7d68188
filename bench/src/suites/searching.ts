// Searching the Linux tree through its index, beside ripgrep on its files. Both are whole processes
// on all cores, with a warm cache, and write into a pipe.
import { createHash } from 'node:crypto';
import { readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { stripVTControlCharacters } from 'node:util';
import { linuxTree } from '../corpora.js';
import { linuxIndex } from '../indexes.js';
import {
  medians,
  type Row,
  type Run,
  run,
  runPiped,
  runProbe,
  runSuffixkit,
  type Suite,
  timeRow,
} from '../measure.js';
import { filesUnder, peerCommand, SUFFIXKIT, scratch } from '../workspace.js';

type Target = { atMost?: number; atLeast?: number };

const RIPGREP_FLAGS = ['--no-ignore', '--hidden'];
const BATCH_SIZE = 100_000;
const BATCH_PATTERN_LENGTH = 30;

function ripgrep(): string {
  return peerCommand('rg', 'ripgrep');
}

interface Digest {
  lines: number;
  digest: string;
}

/** In any order. */
function digestOfLines(lines: string[]): Digest {
  const hash = createHash('sha256');
  for (const line of lines.sort()) hash.update(`${line}\n`);
  return { lines: lines.length, digest: hash.digest('hex') };
}

/** Without the colours, which differ, and the columns, which ripgrep counts in bytes. */
function digestOf({ stdout }: Run, hasColumns: boolean): Digest {
  const lines = stdout.split('\n').slice(0, -1);
  return digestOfLines(
    lines.map((line) => {
      const plain = stripVTControlCharacters(line).replace(/\r$|[^\0-\x7f]/g, '');
      return hasColumns ? plain.replace(/(:\d+):\d+:/, '$1:') : plain;
    }),
  );
}

/** The place of each match. ripgrep has a record for each line, with its matches inside. */
function digestOfJson({ stdout }: Run): Digest {
  const places = stdout.split('\n').flatMap((line) => {
    const { type, data, name, line: number } = JSON.parse(line || '{"type":"end"}');
    if (type === undefined) return `${name}:${number}`;
    return type === 'match'
      ? data.submatches.map(() => `${data.path.text}:${data.line_number}`)
      : [];
  });
  return digestOfLines(places);
}

/** No pattern may overlap itself or cross a line end, since ripgrep's matches cannot. */
function race(what: string, flags: string[], pattern: string, target: Target): Row {
  const ours = [SUFFIXKIT, 'search', ...flags, '--', pattern, linuxIndex()];
  const peerFlags = flags.includes('-E') ? [] : ['-F'];
  if (flags.includes('-i')) peerFlags.push('-i');
  if (flags.includes('-w')) peerFlags.push('-w');
  const hasColumns = !flags.includes('--lines');
  peerFlags.push(...flags.filter((flag) => /^(-C|--color=|--json)/.test(flag)));
  peerFlags.push(flags.includes('-l') ? '-l' : hasColumns ? '--vimgrep' : '-n');
  const theirs = [...RIPGREP_FLAGS, ...peerFlags, '-e', pattern, realpathSync(linuxTree())];
  // This also warms the cache for both.
  const [found, expected] = [run(process.execPath, ours), run(ripgrep(), theirs)].map((result) =>
    flags.includes('--json') ? digestOfJson(result) : digestOf(result, hasColumns),
  );
  if (found.digest !== expected.digest) {
    throw new Error(`${pattern}: ${found.lines} lines, which are not ripgrep's ${expected.lines}`);
  }
  const [time, peer] = medians(
    () => runPiped(process.execPath, ours),
    () => runPiped(ripgrep(), theirs),
  );
  const title = `search Linux, ${what}: \`${pattern.replaceAll('|', '\\|')}\` (${found.lines.toLocaleString('en')} lines)`;
  return timeRow(title, time.seconds, { name: 'ripgrep', seconds: peer.seconds }, target);
}

function races(what: string, flags: string[], patterns: string[], target: Target): () => Row[] {
  return () => patterns.map((pattern) => race(what, flags, pattern, target));
}

/** From evenly spread places in the C files. */
function batchPatterns(): string[] {
  const files = filesUnder(linuxTree()).filter((file) => /\.[ch]$/.test(file));
  const shape = new RegExp(`[!-~][ -~]{${BATCH_PATTERN_LENGTH - 1}}`, 'g');
  const patterns = new Set<string>();
  for (let round = 1; patterns.size < BATCH_SIZE; round++) {
    for (const file of files) {
      const text = readFileSync(file, 'latin1');
      shape.lastIndex = Math.floor(text.length * ((round * 0.618) % 1));
      const pattern = shape.exec(text)?.[0];
      if (pattern && patterns.add(pattern).size === BATCH_SIZE) break;
    }
  }
  return [...patterns];
}

function batch(): Row[] {
  const patterns = batchPatterns();
  const file = scratch('patterns.txt');
  writeFileSync(file, `${patterns.join('\n')}\n`);
  const ours = (): Run => runSuffixkit(['count', '-f', file, linuxIndex()]);
  const counts = ours()
    .stdout.split('\n')
    .map((line) => Number.parseInt(line, 10));
  // ripgrep gives one total of lines for a file, so some of the patterns are checked one by one.
  const overlaps = (text: string): boolean =>
    [...text].some((_, at) => at > 0 && text.startsWith(text.slice(at)));
  for (let at = 0; at < patterns.length; at += BATCH_SIZE / 10) {
    if (overlaps(patterns[at])) continue;
    const args = [...RIPGREP_FLAGS, '-F', '--count-matches', '-I', '-e', patterns[at], linuxTree()];
    const expected = run(ripgrep(), args)
      .stdout.split('\n')
      .reduce((sum, line) => sum + Number(line), 0);
    if (counts[at] !== expected) throw new Error(`${patterns[at]}: ${counts[at]}, not ${expected}`);
  }
  const [time, peer] = medians(ours, () =>
    run(ripgrep(), [...RIPGREP_FLAGS, '-c', '-F', '-f', file, linuxTree()]),
  );
  const what = 'count -f, 100,000 patterns of 30 bytes in Linux';
  return [
    timeRow(
      what,
      time.seconds,
      { name: 'ripgrep, which counts only lines,', ...peer },
      { atLeast: 5 },
    ),
  ];
}

function reads(): Row[] {
  return ['ext4_es_insert_extent', 'spin_lock_irqsave', 'return'].map((pattern) => {
    const { perShard } = runProbe<{ perShard: number }>('count-reads', [linuxIndex(), pattern]);
    const what = `Reads for opening the Linux index and counting \`${pattern}\``;
    return { what, ours: perShard.toFixed(1), result: perShard, unit: 'per shard', atMost: 16 };
  });
}

export const suite: Suite = {
  rare: races('a rare identifier', [], ['ext4_es_insert_extent', 'kmem_cache_create_usercopy'], {
    atLeast: 3,
  }),
  common: races(
    'a common identifier',
    [],
    ['spin_lock_irqsave', 'mutex_lock(', 'EXPORT_SYMBOL_GPL'],
    { atLeast: 2 },
  ),
  around: races(
    'an expression around a literal',
    ['-E'],
    ['[A-Z]+_SUSPEND', 'kmalloc\\([a-z_]+,', '[a-z0-9_]+_irq_handler\\('],
    { atLeast: 2 },
  ),
  million: races('a very common word', [], ['return', 'static'], { atMost: 1.5 }),
  'no-literal': races(
    'an expression with no literal',
    ['-E'],
    ['[A-Z]{3}[0-9]{4}[a-z]', '[a-z]{5} +[a-z]{5} +[a-z]{5} +[a-z]{5} +[a-z]{5}', '[a-z]{24}'],
    { atMost: 1.5 },
  ),
  caseless: races('ignoring case', ['-i'], ['pm_resume'], {}),
  words: races('whole words', ['-w'], ['mutex_lock', 'return'], {}),
  lines: races('each line once', ['--lines'], ['spin_lock_irqsave', 'return'], {}),
  json: races('as JSON, where ripgrep prints the line too', ['--json'], ['return'], {
    atMost: 1.5,
  }),
  context: races('with context', ['--lines', '-C2'], ['return'], { atMost: 1.5 }),
  color: races('in colour', ['--lines', '--color=always'], ['return'], { atMost: 1.5 }),
  names: races('only the names', ['-l'], ['return'], {}),
  batch,
  reads,
};
