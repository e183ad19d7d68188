// The compact layout, beside the plain one, sdsl's FM-index and zstd.
import assert from 'node:assert/strict';
import { realpathSync } from 'node:fs';
import { type CorpusName, corpus, linuxTree } from '../corpora.js';
import { LINUX_FLAGS, linuxIndex, linuxTenth, runIndex } from '../indexes.js';
import {
  formatBytes,
  medians,
  type Row,
  type Run,
  run,
  runProbe,
  runSuffixkit,
  type Suite,
  timeRow,
} from '../measure.js';
import { PATTERN_LENGTH, patternsOf } from '../patterns.js';
import { runSdslCount } from '../sdsl.js';
import { cached, peerCommand, scratch, sizeOfFolder } from '../workspace.js';

const RARE_IDENTIFIER = 'ext4_es_insert_extent';

function compactIndex(name: string, input: string, flags: string[] = []): string {
  return cached(`indexes/${name}.compact.sfx`, (path) => {
    runIndex(realpathSync(input), path, [...flags, '--compact']);
  });
}

function compactLinux(): string {
  return compactIndex('linux', linuxTree(), LINUX_FLAGS);
}

function besidePlain(what: string, compact: Run, plain: Run, atMost?: number): Row {
  return timeRow(what, compact.seconds, { name: 'plain', seconds: plain.seconds }, { atMost });
}

/** Without a target for the size, there is none for the build either. */
function building(name: string, input: string, flags: string[], mostPerByte?: number): Row[] {
  const index = scratch('compact.sfx');
  const [plain, compact] = medians(
    () => runIndex(input, scratch('compact.sfx'), flags),
    () => runIndex(input, scratch('compact.sfx'), [...flags, '--compact']),
  );
  assert.deepEqual([compact.documents, compact.bytes], [plain.documents, plain.bytes]);
  const size = sizeOfFolder(index);
  return [
    {
      what: `Compact index of ${name}, on disk`,
      ours: formatBytes(size),
      result: size / compact.bytes,
      unit: 'per byte',
      atMost: mostPerByte,
    },
    besidePlain(`Compact build, ${name}`, compact, plain, mostPerByte && 1.5),
    {
      what: `Compact build, ${name}, peak memory`,
      ours: formatBytes(compact.peakBytes),
      peer: `plain ${formatBytes(plain.peakBytes)}`,
      result: compact.peakBytes / plain.peakBytes,
      unit: 'x the memory',
    },
  ];
}

function rareIdentifier(): Row[] {
  const [plain, compact] = medians(
    ...[linuxIndex(), compactLinux()].map(
      (index) => (): Run => runSuffixkit(['search', RARE_IDENTIFIER, index]),
    ),
  );
  assert.equal(compact.stdout, plain.stdout);
  const what = `Compact \`search ${RARE_IDENTIFIER}\`, Linux`;
  const peak = { result: compact.peakBytes / 1e6, unit: 'MB', atMost: 150 };
  return [
    besidePlain(what, compact, plain, 1.5),
    { what: `${what}, peak memory`, ours: formatBytes(compact.peakBytes), ...peak },
  ];
}

interface Routed {
  seconds: number;
  bytes: number;
  queries: { query: string; matches: number; seconds: number; scanSeconds: number }[];
}

/** What `zstd -b` decompresses in a second, in blocks of the size that a compact shard has. */
function zstdSpeed(path: string): number {
  const { stdout } = run(peerCommand('zstd'), ['-q', '-b3', '-i1', '-B32K', path]);
  return Number(/MB\/s\s+([\d.]+) MB\/s/.exec(stdout)?.[1]) * 1e6;
}

/** On one core. The queries lie on both sides of the point where locating stops paying. */
function routes(name: CorpusName, queries: string[]): Row[] {
  const index = compactIndex(`${name}-text`, corpus(name));
  const [probe] = medians(() => runProbe<Routed>('compact-routes', [index, ...queries]));
  const speed = probe.bytes / probe.seconds;
  const zstd = zstdSpeed(corpus(name));
  return [
    {
      what: `Compact scan for a literal, ${name}, one core`,
      ours: `${formatBytes(speed)}/s`,
      peer: `zstd -b ${formatBytes(zstd)}/s`,
      result: speed / 1e6,
      unit: 'MB/s',
      atLeast: Math.round(Math.min(300, (0.7 * zstd) / 1e6)),
    },
    ...probe.queries.map(({ query, matches, seconds, scanSeconds }) =>
      timeRow(
        `Compact query \`${query}\`, ${name}, ${matches} matches`,
        seconds,
        { name: 'its scan', seconds: scanSeconds },
        { atMost: 1.5 },
      ),
    ),
  ];
}

function counting(name: CorpusName): Row {
  const patterns = patternsOf(name);
  // As bytes, so that both see the same text where it is not UTF-8.
  const index = compactIndex(name, corpus(name), ['--format', 'bytes']);
  const [peer, ours] = medians(
    () => runSdslCount(name, patterns, PATTERN_LENGTH),
    () => runProbe<{ total: number }>('resident-count', [index, patterns, String(PATTERN_LENGTH)]),
  );
  assert.equal(ours.total, peer.total);
  const what = `Compact \`count\` in memory, ${name}, per 20-byte pattern`;
  return timeRow(what, ours.seconds, { name: 'sdsl', seconds: peer.seconds }, { atMost: 3 });
}

function dedup(name: string, input: string, indexes: string[]): Row[] {
  const flags = ['--min-length', '100', '--memory', '2G', '--json'];
  const [plain, compact] = medians(
    ...indexes.map((index) => (): Run => runSuffixkit(['dedup', index, ...flags])),
  );
  assert.ok(compact.stdout === plain.stdout, `dedup differs on ${input}`);
  return [besidePlain(`Compact \`dedup\`, ${name}`, compact, plain, 1.5)];
}

function dedupTenth(): Row[] {
  const input = realpathSync(linuxTenth());
  const plain = cached(
    'indexes/linux-tenth.sfx',
    (path) => void runIndex(input, path, LINUX_FLAGS),
  );
  return dedup('a tenth of Linux', input, [plain, compactIndex('linux-tenth', input, LINUX_FLAGS)]);
}

export const suite: Suite = {
  'build-english': (): Row[] => building('english', corpus('english'), [], 0.8),
  'build-dna': (): Row[] => building('dna', corpus('dna'), [], 0.7),
  'build-linux': (): Row[] => building('Linux', linuxTree(), LINUX_FLAGS, 0.65),
  'build-random': (): Row[] => building('random bytes', corpus('random'), ['--format', 'bytes']),
  'build-run': (): Row[] => building('one repeated byte', corpus('run'), []),
  rare: rareIdentifier,
  'routes-english': (): Row[] =>
    routes('english', ['zebra', 'river', 'water', 'which', 'the', '/\\b[Ss]hi. [a-z]+/']),
  'routes-code': (): Row[] =>
    routes('code', ['vmalloc', 'kmalloc', 'kzalloc', 'mutex_lock', 'return', '/[A-Z]+_SUSPEND/']),
  count: (): Row[] => (['english', 'dna', 'code'] as const).map(counting),
  'dedup-tenth': dedupTenth,
  'dedup-linux': (): Row[] => dedup('Linux', linuxTree(), [linuxIndex(), compactLinux()]),
};
