// The charts of docs/performance.md. bench/results.json keeps the last times of each charted race,
// so a run of a few cases changes their bars and leaves the others.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { drawBars } from './draw-bars.js';
import { ROUNDS, type Row } from './measure.js';
import { BENCH } from './workspace.js';

interface Chart {
  title: string;
  peer: string;
  /** Each race's label, and a test for the `what` of its row. */
  races: Record<string, RegExp>;
}

const CHARTS: Record<string, Chart> = {
  searching: {
    title: 'Searching the Linux source, whole process',
    peer: 'ripgrep',
    races: {
      ext4_es_insert_extent: /^search Linux, .*`ext4_es_insert_extent`/,
      spin_lock_irqsave: /^search Linux, .*`spin_lock_irqsave`/,
      '[A-Z]+_SUSPEND': /^search Linux, .*`\[A-Z\]\+_SUSPEND`/,
      return: /^search Linux, a very common word: `return`/,
      '[a-z]{24}': /^search Linux, .*`\[a-z\]\{24\}`/,
    },
  },
  sorting: {
    title: 'Sorting suffixes on one thread',
    peer: 'libdivsufsort',
    races: {
      'English, 40 MB': /^`suffixArray`, english$/,
      'DNA, 48 MB': /^`suffixArray`, dna$/,
      'C source, 100 MB': /^`suffixArray`, code$/,
      'Random bytes, 30 MB': /^`suffixArray`, random$/,
      'One repeated byte, 30 MB': /^`suffixArray`, run$/,
    },
  },
};

/** Seconds, by chart and then by label. */
type Results = Record<string, Record<string, { ours: number; peer: number; rounds: number }>>;

const RESULTS = join(BENCH, 'results.json');

function readResults(): Results {
  return JSON.parse(readFileSync(RESULTS, 'utf8'));
}

/** Saves the times of those rows that a chart shows. */
export function recordRaces(rows: Row[]): void {
  const results = readResults();
  for (const [name, { races }] of Object.entries(CHARTS)) {
    for (const [label, what] of Object.entries(races)) {
      const seconds = rows.find((row) => what.test(row.what))?.seconds;
      if (!seconds) continue;
      const [ours, peer] = [seconds.ours, seconds.peer].map((time) => Number(time.toPrecision(3)));
      results[name] = { ...results[name], [label]: { ours, peer, rounds: ROUNDS } };
    }
  }
  writeFileSync(RESULTS, `${JSON.stringify(results, null, 2)}\n`);
}

export function drawCharts(): void {
  for (const [name, measured] of Object.entries(readResults())) {
    const { title, peer, races } = CHARTS[name];
    const pairs = Object.keys(races)
      .filter((label) => label in measured)
      .map((label) => ({ label, ...measured[label] }));
    writeFileSync(join(BENCH, '..', 'docs', 'images', `${name}.svg`), drawBars(title, peer, pairs));
  }
}
