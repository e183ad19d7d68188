import assert from 'node:assert/strict';
import { readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readManifest, shardsOf } from '../../../dist/node/store/manifest.js';
import { readHeader } from '../../../dist/search/shard/shard-format.js';
import { memoryStorage } from '../../../dist/search/shard/storage.js';
import { type CorpusName, corpus, MB } from '../corpora.js';
import { checksumOf, runDivsufsort } from '../divsufsort.js';
import { runIndex } from '../indexes.js';
import {
  formatBytes,
  medians,
  type Row,
  type Run,
  runProbe,
  type Suite,
  timeRow,
} from '../measure.js';
import { tokenCorpus } from '../tokens.js';
import { scratch, sizeOfFolder } from '../workspace.js';

type Sorted = Run & { checksum: number };

/** The most time that each job may take, as a share of libdivsufsort's sorting time. */
interface Targets {
  sort?: number;
  index?: number;
  lcp?: number;
}

function sortingProbe(path: string, what: 'sort' | 'lcp' = 'sort'): Sorted {
  return runProbe('sort', [path, what]);
}

function indexCommand(path: string): Sorted & { diskBytes: number; text: Buffer } {
  const folder = scratch('sorting.sfx');
  const run = runIndex(path, folder, ['--threads', '2']);
  const shards = shardsOf(readManifest(folder));
  assert.equal(shards.length, 1);
  const bytes = readFileSync(join(folder, shards[0].file));
  const { entries } = readHeader(memoryStorage(folder, bytes));
  const [text, suffixes] = ['TEXT', 'SUFF'].map((name) => {
    const { offset, length } = entries.find(({ tag }) => tag === name) ?? assert.fail(name);
    return bytes.subarray(offset, offset + length);
  });
  const length = suffixes.length / 4;
  const checksum = checksumOf(new Int32Array(bytes.buffer, suffixes.byteOffset, length));
  const diskBytes = sizeOfFolder(folder);
  rmSync(folder, { recursive: true });
  return { ...run, checksum, diskBytes, text: Buffer.from(text.subarray(0, length)) };
}

function saved(text: Buffer): string {
  const path = scratch('text.txt');
  writeFileSync(path, text);
  return path;
}

function peakRow(what: string, { peakBytes }: Run, length: number): Row {
  const result = (peakBytes - 100 * MB) / length;
  const unit = 'bytes per byte, plus 100 MB';
  return { what: `${what}, peak memory`, ours: formatBytes(peakBytes), result, unit, atMost: 8 };
}

function sorting(name: CorpusName, targets: Targets): Row[] {
  const path = corpus(name);
  const length = statSync(path).size;
  const skipped = (): { seconds: number } => ({ seconds: 0 });
  const [peer, sorted, indexed, lcp] = medians(
    () => runDivsufsort(path),
    () => sortingProbe(path),
    targets.index ? (): Sorted => indexCommand(path) : skipped,
    targets.lcp ? (): Sorted => sortingProbe(path, 'lcp') : skipped,
  ) as [Sorted, Sorted, ReturnType<typeof indexCommand>, Sorted];
  const divsufsort = { name: 'libdivsufsort', seconds: peer.seconds };

  assert.equal(sorted.checksum, peer.checksum);
  const rows = [
    timeRow(`\`suffixArray\`, ${name}`, sorted.seconds, divsufsort, { atMost: targets.sort }),
    peakRow(`\`suffixArray\`, ${name}`, sorted, length),
  ];
  if (targets.lcp) {
    assert.equal(lcp.checksum, runProbe<Sorted>('kasai', [path]).checksum);
    rows.push(
      timeRow(
        `\`lcpArray\`, ${name}, against the peer's sort, as it has no LCP array`,
        lcp.seconds,
        divsufsort,
        { atMost: targets.lcp },
      ),
    );
  }
  if (targets.index) {
    // The index holds the decoded text, which differs from a file that is not all UTF-8.
    const isVerbatim = indexed.text.equals(readFileSync(path));
    assert.equal(
      indexed.checksum,
      (isVerbatim ? peer : runDivsufsort(saved(indexed.text))).checksum,
    );
    const what = `\`suffixkit index --threads 2\`, ${name}`;
    const disk = { ours: formatBytes(indexed.diskBytes), result: indexed.diskBytes / length };
    rows.push(
      timeRow(
        `${what}: the whole process on two threads, against the peer's sort alone on one`,
        indexed.seconds,
        divsufsort,
        { atMost: targets.index },
      ),
      peakRow(what, indexed, length),
      { what: `${what}, on disk`, ...disk, unit: 'bytes per byte', atMost: 5.2 },
    );
  }
  return rows;
}

function checkedSort(bytes: Buffer): Sorted {
  const path = saved(bytes);
  const [run] = medians(() => sortingProbe(path));
  assert.equal(run.checksum, runDivsufsort(path).checksum);
  return run;
}

/** The inputs that make simpler sorters quadratic, against English of the same length. */
function repetitive(length: number): Row[] {
  const startOf = (name: CorpusName): Buffer => readFileSync(corpus(name)).subarray(0, length);
  const english = { name: 'english', seconds: checkedSort(startOf('english')).seconds };
  const texts = {
    'one repeated byte': startOf('run'),
    'period 2': Buffer.alloc(length, 'ab'),
    'period 1,000': Buffer.alloc(length, startOf('random').subarray(0, 1000)),
    fibonacci: startOf('fibonacci'),
  };
  return Object.entries(texts).map(([name, bytes]) => {
    const what = `\`suffixArray\`, ${formatBytes(length)} of ${name}`;
    return timeRow(what, checkedSort(bytes).seconds, english, { atMost: 2 });
  });
}

/** libdivsufsort takes only bytes, so the probe checks the order itself. */
function tokens(): Row[] {
  const [sorted, english] = medians(
    () => runProbe<Run & { length: number; distinct: number }>('sort-tokens', [tokenCorpus()]),
    () => sortingProbe(corpus('english')),
  );
  const millionBytes = (MB * english.seconds) / statSync(corpus('english')).size;
  const what = `\`suffixArray\`, ${sorted.length / MB} million 16-bit tokens (${sorted.distinct} distinct)`;
  return [
    timeRow(
      `${what}, per million symbols`,
      (MB * sorted.seconds) / sorted.length,
      { name: 'our own on english', seconds: millionBytes },
      { atMost: 1.2 },
    ),
    peakRow(what, sorted, 2 * sorted.length),
  ];
}

export const suite: Suite = {
  english: (): Row[] => sorting('english', { sort: 0.65, index: 0.55, lcp: 0.45 }),
  dna: (): Row[] => sorting('dna', { sort: 0.55, index: 0.5 }),
  code: (): Row[] => sorting('code', { sort: 0.6, index: 0.65 }),
  tokens,
  fibonacci: (): Row[] => sorting('fibonacci', { sort: 0.4 }),
  random: (): Row[] => sorting('random', {}),
  run: (): Row[] => sorting('run', {}),
  repetitive: (): Row[] => [...repetitive(MB), ...repetitive(10 * MB)],
};
