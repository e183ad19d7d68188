// Parquet against JSON Lines, and decontaminate against a build, on 1 GB of documents of about 2 KB.
import { closeSync, linkSync, mkdirSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileWriter, ParquetWriter } from 'hyparquet-writer';
import { openIndex } from '../../../dist/node/index.js';
import { corpus, linuxTree, MB } from '../corpora.js';
import { runIndex } from '../indexes.js';
import {
  formatBytes,
  medians,
  type Row,
  type Run,
  runSuffixkit,
  type Suite,
  timeRow,
} from '../measure.js';
import { cached, filesUnder, scratch } from '../workspace.js';

const CORPUS_BYTES = 1000 * MB;
const DOCUMENT_BYTES = 2000;
const GROUP_ROWS = 10_000;
const TEST_COUNT = 20_000;
const MIN_LENGTH = 50;
const MEMORY = ['--memory', '2G'];
/** One test in so many quotes the corpus, and one is a short question. */
const QUOTING_EVERY = 50;
const CHECKED_TESTS = 100;

function* piecesOf(text: string): Generator<string> {
  for (let start = 0; start + DOCUMENT_BYTES <= text.length; start += DOCUMENT_BYTES) {
    yield text.slice(start, start + DOCUMENT_BYTES);
  }
}

/** The first half of the English corpus, and then Linux. The second half is left for the tests. */
function* documents(): Generator<string> {
  let left = CORPUS_BYTES / DOCUMENT_BYTES;
  const english = readFileSync(corpus('english'), 'latin1');
  for (const file of [undefined, ...filesUnder(linuxTree())]) {
    for (const piece of piecesOf(
      file ? readFileSync(file, 'utf8') : english.slice(0, english.length / 2),
    )) {
      if (left-- === 0) return;
      yield piece;
    }
  }
}

function* rowGroups(): Generator<string[]> {
  let rows: string[] = [];
  for (const text of documents()) {
    if (rows.push(text) < GROUP_ROWS) continue;
    yield rows;
    rows = [];
  }
  if (rows.length > 0) yield rows;
}

function asLines(texts: string[]): string {
  return texts.map((text) => `${JSON.stringify({ text })}\n`).join('');
}

function jsonLinesCorpus(): string {
  return cached('data-sets/corpus.jsonl', (path) => {
    const descriptor = openSync(path, 'w');
    for (const rows of rowGroups()) writeFileSync(descriptor, asLines(rows));
    closeSync(descriptor);
  });
}

function parquetCorpus(): string {
  return cached('data-sets/corpus.parquet', (path) => {
    const text = {
      name: 'text',
      type: 'BYTE_ARRAY',
      converted_type: 'UTF8',
      repetition_type: 'OPTIONAL',
    } as const;
    const writer = new ParquetWriter({
      writer: fileWriter(path),
      schema: [{ name: 'root', num_children: 1 }, text],
    });
    for (const data of rowGroups())
      writer.write({ columnData: [{ name: 'text', data }], rowGroupSize: GROUP_ROWS });
    writer.finish();
  });
}

/** English of 2 KB each, which shares its dictionary's boilerplate with the corpus. Some quote it. */
function indentedTestSet(): string {
  return cached('data-sets/tests.jsonl', (path) => {
    const english = readFileSync(corpus('english'), 'latin1');
    const unseen = english.slice(english.length / 2);
    // The half is too short for them all, so it is taken again with its words in reverse.
    const texts = [
      ...piecesOf(`${unseen} ${unseen.split(' ').reverse().join(' ')} ${unseen.toUpperCase()}`),
    ].slice(0, TEST_COUNT);
    let number = 0;
    for (const text of documents()) {
      if (number % 1000 === 0)
        texts[((number / 1000) * QUOTING_EVERY) % TEST_COUNT] += text.slice(900, 1000);
      number++;
    }
    for (let at = 1; at < TEST_COUNT; at += QUOTING_EVERY)
      texts[at] = texts[at].trim().slice(0, 40);
    writeFileSync(path, asLines(texts));
  });
}

/** The same, less the long indents by which thousands of tests match one document. */
function testSet(): string {
  return cached('data-sets/tests-unindented.jsonl', (path) =>
    writeFileSync(path, readFileSync(indentedTestSet(), 'utf8').replace(/ {9,}/g, ' '.repeat(8))),
  );
}

function runDecontaminate(source: string, flags: string[] = []): Run {
  return runSuffixkit([
    'decontaminate',
    source,
    '--against',
    testSet(),
    '--min-length',
    String(MIN_LENGTH),
    '--json',
    ...flags,
  ]);
}

/** For some tests, the index of the corpus is asked for the documents of every window. */
function checkAgainstIndex(path: string, run: Run): void {
  const found = run.stdout
    .trimEnd()
    .split('\n')
    .map((line): { document: number; against: string[] } => JSON.parse(line));
  const tests = readFileSync(testSet(), 'utf8').trimEnd().split('\n');
  const index = openIndex<string>(path);
  for (let number = 0; number < CHECKED_TESTS; number++) {
    const { text } = JSON.parse(tests[number]) as { text: string };
    if (Buffer.byteLength(text) !== text.length) continue;
    const length = Math.min(MIN_LENGTH, text.length);
    const windows = Array.from({ length: text.length - length + 1 }, (_, start) =>
      text.slice(start, start + length),
    );
    const expected = new Set(windows.flatMap((window) => index.documents(window)));
    const ours = found.filter(({ against }) => against.includes(`${testSet()}#${number + 1}`));
    if (ours.length !== expected.size || !ours.every(({ document }) => expected.has(document))) {
      throw new Error(`decontaminate and the index differ on test ${number + 1}`);
    }
  }
  index.close();
}

function memoryRow(what: string, { peakBytes }: Run, atMost: number): Row {
  return {
    what: `${what}, peak memory`,
    ours: formatBytes(peakBytes),
    result: peakBytes / 1e9,
    unit: 'GB',
    atMost,
  };
}

function summaryOf(path: string): string {
  const index = openIndex<string>(path);
  const { documents, bytes } = index.info();
  const summary = JSON.stringify([
    documents,
    bytes,
    index.count('return'),
    index.documentText(documents - 1),
  ]);
  index.close();
  return summary;
}

export const suite: Suite = {
  parquet(): Row[] {
    const [lines, parquet] = [jsonLinesCorpus(), parquetCorpus()];
    const [linesIndex, parquetIndex] = [scratch('lines.sfx'), scratch('parquet.sfx')];
    const [peer, ours] = medians(
      () => runIndex(lines, scratch('lines.sfx'), MEMORY),
      () => runIndex(parquet, scratch('parquet.sfx'), MEMORY),
    );
    if (summaryOf(linesIndex) !== summaryOf(parquetIndex))
      throw new Error('the two indexes differ');
    const what = 'Indexing 1 GB of Parquet';
    return [
      timeRow(what, ours.seconds, { name: 'JSON Lines', seconds: peer.seconds }, { atMost: 1.3 }),
      memoryRow(what, ours, 2),
    ];
  },

  decontaminate(): Row[] {
    const source = jsonLinesCorpus();
    const index = scratch('lines.sfx');
    testSet();
    const indented = ['--against', indentedTestSet(), '--min-length', String(MIN_LENGTH)];
    const [build, exact, loose] = medians(
      () => runIndex(source, scratch('lines.sfx'), MEMORY),
      () => runDecontaminate(source),
      () => runDecontaminate(source, ['--loose']),
    );
    // It takes minutes, so it gets one round.
    const crowded = runSuffixkit(['decontaminate', source, ...indented]);
    checkAgainstIndex(index, exact);
    const what = 'decontaminate, 1 GB against 20,000 tests';
    const peer = { name: 'its build', seconds: build.seconds };
    return [
      timeRow(what, exact.seconds, peer, { atMost: 0.25 }),
      memoryRow(what, exact, 1),
      timeRow(`${what}, --loose`, loose.seconds, peer, { atMost: 0.5 }),
      memoryRow(`${what}, --loose`, loose, 1),
      timeRow(`${what} that match by the thousand`, crowded.seconds, peer),
    ];
  },

  tenfold(): Row[] {
    const source = jsonLinesCorpus();
    const folder = scratch('tenfold');
    mkdirSync(folder);
    for (let copy = 0; copy < 10; copy++) linkSync(source, join(folder, `${copy}.jsonl`));
    const [once, tenfold] = [runDecontaminate(source), runDecontaminate(folder)];
    const lineCount = ({ stdout }: Run): number => stdout.split('\n').length - 1;
    if (lineCount(tenfold) !== 10 * lineCount(once))
      throw new Error('ten copies give another answer');
    return [
      {
        what: 'decontaminate, 10 GB, peak memory',
        ours: formatBytes(tenfold.peakBytes),
        peer: `1 GB ${formatBytes(once.peakBytes)}`,
        result: tenfold.peakBytes / once.peakBytes,
        unit: 'x the memory',
        atMost: 1.1,
      },
    ];
  },
};
