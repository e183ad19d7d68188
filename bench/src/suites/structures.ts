import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { corpus, genome, MB } from '../corpora.js';
import { runDivsufsort } from '../divsufsort.js';
import {
  formatBytes,
  formatSeconds,
  medians,
  type Row,
  type Run,
  run,
  runProbe,
  type Suite,
  timeRow,
} from '../measure.js';
import { cached, peerCommand, scratch } from '../workspace.js';

type TextName = 'english' | 'dna' | 'run' | 'period' | 'fibonacci';
type Built = Run & { keptBytes: number; addedPeakBytes: number; checksum: number };

const LINEAR = [
  'array:sais',
  'array:dc3',
  'lcp',
  'enhanced',
  'tree:suffix-array',
  'tree:ukkonen',
  'tree:mccreight',
];
const OTHERS = ['array:manber-myers', 'array:doubling', 'tree:naive'];
const TITLES: Record<string, string> = {
  array: '`suffixArray`',
  lcp: '`lcpArray`',
  enhanced: '`EnhancedSuffixArray`',
  tree: '`SuffixTree`',
  index: '`TextIndex`',
};
const TABLE_SIZE = 2 * MB;
const QUERY_COUNT = 1_000_000;

/** By family and text, the checksum that every construction must give. */
const checksums = new Map<string, number>();

function titleOf(name: string): string {
  const [family, algorithm] = name.split(':');
  return algorithm ? `${TITLES[family]}, ${algorithm}` : TITLES[family];
}

function textOf(name: TextName, size: number): string {
  return cached(`prefixes/${name}-${size}.txt`, (path) => {
    const text = name === 'period' ? Buffer.alloc(size, 'abaabcabcd') : readFileSync(corpus(name));
    writeFileSync(path, text.subarray(0, size));
  });
}

/** Suffix arrays are checked against libdivsufsort's, and trees against each other. */
function build(name: string, text: string): Built {
  const built = runProbe<Built>('structure', [name, text]);
  const isArray = name.startsWith('array') || name === 'enhanced';
  const key = `${isArray ? 'array' : name.split(':')[0]} ${text}`;
  if (!checksums.has(key)) checksums.set(key, (isArray ? runDivsufsort(text) : built).checksum);
  assert.equal(built.checksum, checksums.get(key), `${name} on ${text}`);
  return built;
}

function onRepetitiveText(name: string, size: number): Row {
  const texts = ['english', 'run', 'period', 'fibonacci'] as const;
  const contenders = texts.map((text) => (): Built => build(name, textOf(text, size)));
  // Three rounds of the long ones would take minutes.
  const once = size > MB;
  const [english, ...rest] = once
    ? contenders.map((next) => next())
    : medians<Built[]>(...contenders);
  const what = `${titleOf(name)}, ${formatBytes(size)}${once ? ', one round' : ''}: run, period, Fibonacci`;
  const slowest = Math.max(...rest.map(({ seconds }) => seconds));
  return {
    ...timeRow(what, slowest, { name: 'english', seconds: english.seconds }, { atMost: 2 }),
    ours: rest.map(({ seconds }) => formatSeconds(seconds)).join(', '),
  };
}

function memoryRow(what: string, bytes: number, length: number, atMost: number): Row {
  return {
    what,
    ours: formatBytes(bytes),
    result: bytes / length,
    unit: 'bytes per symbol',
    atMost,
  };
}

/** `seconds` is the processor time that mummer reports for reading the file and building its tree. */
function runMummer(reference: string, query: string): Run {
  const whole = run('sh', ['-c', '"$@" 2>&1', 'sh', peerCommand('mummer'), reference, query]);
  const reported = /^# CONSTRUCTIONTIME .* ([\d.]+)$/m.exec(whole.stdout);
  return { ...whole, seconds: Number((reported ?? assert.fail('mummer gave no time'))[1]) };
}

function genomeTree(): Row[] {
  const fasta = genome('MG1655-K12');
  const bases = readFileSync(fasta, 'latin1').replace(/^>.*|\s/gm, '');
  const line = bases.slice(MB, MB + 70);
  const [text, query] = [scratch('genome.txt'), scratch('query.fasta')];
  writeFileSync(text, bases);
  writeFileSync(query, `>query\n${line}\n`);
  const [ours, peer] = medians(
    () => runProbe<Built & { starts: number[] }>('structure', ['tree', text, line]),
    () => runMummer(fasta, query),
  );
  const whole = [...peer.stdout.matchAll(/^ *(\d+) +1 +70$/gm)];
  assert.deepEqual(
    ours.starts,
    whole.map((row) => Number(row[1]) - 1),
  );
  const what = '`SuffixTree.from`, E. coli K-12';
  return [
    timeRow(
      `${what}, against the construction time that mummer reports, which includes reading its file`,
      ours.seconds,
      { name: 'mummer', seconds: peer.seconds },
      { atMost: 1 },
    ),
    memoryRow(`${what}: memory kept, with the text`, ours.keptBytes, bases.length, 40),
  ];
}

function enhancedMemory(text: TextName): Row {
  const { keptBytes } = build('enhanced', textOf(text, 10 * MB));
  return memoryRow(`\`EnhancedSuffixArray\`, 10 MB of ${text}: memory kept`, keptBytes, 10 * MB, 9);
}

function constructions(text: TextName): Row[] {
  const names = [...LINEAR, ...OTHERS].sort();
  const path = textOf(text, TABLE_SIZE);
  return medians<Built[]>(...names.map((name) => (): Built => build(name, path))).map(
    ({ seconds, addedPeakBytes }, place) => ({
      what: `${titleOf(names[place])}, ${formatBytes(TABLE_SIZE)} of ${text}`,
      ours: formatSeconds(seconds),
      result: addedPeakBytes / TABLE_SIZE,
      unit: 'bytes per symbol at the peak',
    }),
  );
}

function searches(text: TextName): Row[] {
  type Timings = { searches: Record<string, { seconds: number; total: number }> };
  const args = [textOf(text, TABLE_SIZE), String(QUERY_COUNT)];
  const timings = runProbe<Timings>('structure-search', args).searches;
  return Object.entries(timings).map(([name, { seconds, total }]) => {
    assert.equal(total, timings.index.total, name);
    const what = `${titleOf(name)}: \`count\` in ${formatBytes(TABLE_SIZE)} of ${text}, mean of a million patterns of 30-40 symbols`;
    return { what, ours: formatSeconds(seconds) };
  });
}

export const suite: Suite = {
  genome: genomeTree,
  memory: (): Row[] => [enhancedMemory('english'), enhancedMemory('fibonacci')],
  ...Object.fromEntries(
    LINEAR.map((name) => [
      `linear/${name}`,
      (): Row[] => [onRepetitiveText(name, MB), onRepetitiveText(name, 10 * MB)],
    ]),
  ),
  'table/build-english': (): Row[] => constructions('english'),
  'table/build-dna': (): Row[] => constructions('dna'),
  'table/search-english': (): Row[] => searches('english'),
  'table/search-dna': (): Row[] => searches('dna'),
};
