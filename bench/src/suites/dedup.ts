// dedup and overlap, each against the time that it took to build the index it reads.
import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type DiskIndex, openIndex } from '../../../dist/node/index.js';
import { corpus, linuxTree } from '../corpora.js';
import { LINUX_FLAGS, linuxTenth, runIndex } from '../indexes.js';
import {
  formatBytes,
  medians,
  type Row,
  type Run,
  runProbe,
  runSuffixkit,
  type Suite,
  timeRow,
} from '../measure.js';
import { filesUnder, scratch } from '../workspace.js';

const DUPLICATE_LENGTH = 100;
const OVERLAP_LENGTH = 50;
const QUERY_COUNT = 10_000;
const QUERY_BYTES = 1000;
const SAMPLES = 100;

interface Range {
  byteStart: number;
  byteEnd: number;
}
type Duplicate = Range & { document: number };
type Spans = (Range & { count: number; source: { byteStart: number } })[];

function parseLines<T>(run: Run): T[] {
  return run.stdout
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
}

function sample<T>(items: T[]): T[] {
  const step = Math.ceil(items.length / SAMPLES);
  return items.filter((_, at) => at % step === 0);
}

/** Builds an index and runs a command on it, round after round. */
function buildThen(
  input: string,
  flags: string[],
  args: (index: string) => string[],
): { index: string; build: Run; run: Run } {
  const index = scratch('dedup.sfx');
  const [build, run] = medians(
    () => runIndex(input, scratch('dedup.sfx'), flags),
    () => runSuffixkit([...args(index), '--json']),
  );
  return { index, build, run };
}

function dedupRows(input: string, size: string): { rows: Row[]; index: string; run: Run } {
  const flags = ['--min-length', String(DUPLICATE_LENGTH), '--memory', '2G'];
  const { index, build, run } = buildThen(input, LINUX_FLAGS, (path) => ['dedup', path, ...flags]);
  const what = `dedup, ${size} of Linux source`;
  const rows = [
    timeRow(what, run.seconds, { name: 'its build', seconds: build.seconds }, { atMost: 1 }),
    {
      what: `${what}, peak memory`,
      ours: formatBytes(run.peakBytes),
      result: run.peakBytes / 2 ** 30,
      unit: 'GiB',
      atMost: 2,
    },
  ];
  return { rows, index, run };
}

/** Asks the index whether a window occurs wholly before itself. Only ASCII windows are judged. */
function isRepeated(
  index: DiskIndex<string>,
  document: number,
  byteStart: number,
): boolean | undefined {
  const bytes = Buffer.from(index.documentText(document, 0, byteStart + DUPLICATE_LENGTH));
  const window = bytes.subarray(byteStart, byteStart + DUPLICATE_LENGTH);
  if (window.length < DUPLICATE_LENGTH || window.some((byte) => byte > 0x7f)) return undefined;
  if (bytes.subarray(0, byteStart).includes(window)) return true;
  return index.documents(window.toString())[0] < document;
}

/** The whole tree is too large to sort in one piece, so the edges of some ranges are looked up. */
function checkEdges(path: string, duplicates: Duplicate[]): void {
  const index = openIndex<string>(path);
  for (const { document, byteStart, byteEnd } of sample(duplicates)) {
    const [first, last] = [byteStart, byteEnd - DUPLICATE_LENGTH];
    const around = [first - 1, first, last, last + 1];
    const verdicts = around.map((start) =>
      start < 0 ? undefined : isRepeated(index, document, start),
    );
    if (verdicts.some((verdict, at) => verdict === (at === 0 || at === 3))) {
      throw new Error(`the index disagrees on ${byteStart}-${byteEnd} of document ${document}`);
    }
  }
  index.close();
}

/** A third are copied from the corpus, a third half copied, and a third are other kernel code. */
function makeQueries(code: Buffer): string[] {
  const files = filesUnder(join(linuxTree(), 'net')).filter((file) => file.endsWith('.c'));
  const fresh = Buffer.concat(files.map((file) => readFileSync(file)));
  return Array.from({ length: QUERY_COUNT }, (_, number) => {
    const part = (text: Buffer, length: number): string => {
      const start = Math.floor((number / QUERY_COUNT) * (text.length - length));
      return text.toString('utf8', start, start + length);
    };
    const copied = (QUERY_BYTES * (number % 3)) / 2;
    return part(code, copied) + part(fresh, QUERY_BYTES - copied);
  });
}

/** Every window that the index holds lies in a span, and every span is as a plain count finds it. */
function checkSpans(index: DiskIndex<string>, code: Buffer, query: string, spans: Spans): void {
  if (Buffer.byteLength(query) !== query.length) return;
  const fail = (start: number): Error => new Error(`overlap is wrong at ${start} of ${query}`);
  for (let start = 0, end = OVERLAP_LENGTH; end <= query.length; start++, end++) {
    const isInSpan = spans.some((span) => span.byteStart <= start && end <= span.byteEnd);
    if (index.has(query.slice(start, end)) !== isInSpan) throw fail(start);
  }
  for (const { byteStart, byteEnd, count, source } of spans) {
    const text = query.slice(byteStart, byteEnd);
    const grows =
      (byteStart > 0 && index.has(query[byteStart - 1] + text)) ||
      (byteEnd < query.length && index.has(text + query[byteEnd]));
    const there = code.toString('utf8', source.byteStart, source.byteStart + text.length);
    if (grows || index.count(text) !== count || there !== text) throw fail(byteStart);
  }
}

export const suite: Suite = {
  tenth(): Row[] {
    const { rows, index, run } = dedupRows(linuxTenth(), '130 MB');
    const peer = runProbe<{ digest: string }>('duplicates-by-suffixes', [
      index,
      String(DUPLICATE_LENGTH),
    ]);
    const digest = createHash('sha256');
    for (const { document, byteStart, byteEnd } of parseLines<Duplicate>(run)) {
      digest.update(`${document} ${byteStart} ${byteEnd}\n`);
    }
    if (digest.digest('hex') !== peer.digest) throw new Error('dedup and the suffix array differ');
    const name = `one thread over a sorted suffix array in ${formatBytes(peer.peakBytes)} of memory`;
    return [...rows, timeRow(rows[0].what, run.seconds, { name, seconds: peer.seconds })];
  },

  linux(): Row[] {
    const { rows, index, run } = dedupRows(linuxTree(), '1.3 GB');
    checkEdges(index, parseLines(run));
    return rows;
  },

  overlap(): Row[] {
    const code = readFileSync(corpus('code'));
    const queries = makeQueries(code);
    const file = scratch('queries.jsonl');
    writeFileSync(file, queries.map((text) => `${JSON.stringify({ text })}\n`).join(''));
    const args = (path: string): string[] => [
      'overlap',
      file,
      path,
      '--min-length',
      String(OVERLAP_LENGTH),
    ];
    const { index: path, build, run } = buildThen(corpus('code'), [], args);
    const index = openIndex<string>(path);
    for (const { document, spans } of sample(parseLines<{ document: number; spans: Spans }>(run))) {
      checkSpans(index, code, queries[document], spans);
    }
    index.close();
    const what = `overlap of 10,000 documents of 1 KB with code, at length ${OVERLAP_LENGTH}`;
    return [
      timeRow(what, run.seconds, { name: 'its build', seconds: build.seconds }, { atMost: 1 }),
    ];
  },
};
