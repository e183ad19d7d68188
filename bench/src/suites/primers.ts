// A batch of short DNA patterns with errors, beside bowtie. Both are whole processes on all cores,
// with an index built beforehand, and write into a pipe.
import assert from 'node:assert/strict';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { corpus } from '../corpora.js';
import { runIndex } from '../indexes.js';
import { medians, type Row, type Run, run, runSuffixkit, type Suite, timeRow } from '../measure.js';
import { cached, peerCommand, scratch } from '../workspace.js';

const PATTERN_COUNT = 20_000;
const PATTERN_LENGTH = 23;
const WHAT = '20,000 23-base patterns in dna, both strands';

function fasta(): string {
  return cached('dna.fa', (path) => {
    writeFileSync(
      path,
      `>dna\n${readFileSync(corpus('dna'), 'latin1').replace(/.{1,80}/g, '$&\n')}`,
    );
  });
}

function bowtieIndex(): string {
  const folder = cached('indexes/bowtie', (path) => {
    mkdirSync(path);
    run(peerCommand('bowtie-build', 'bowtie'), ['-q', fasta(), join(path, 'dna')]);
  });
  return join(folder, 'dna');
}

function writePatterns(): string {
  const bases = readFileSync(corpus('dna'), 'latin1');
  const shape = new RegExp(`[ACGT]{${PATTERN_LENGTH}}`, 'g');
  const records = Array.from({ length: PATTERN_COUNT }, (_, number) => {
    shape.lastIndex = Math.floor((number * bases.length) / PATTERN_COUNT);
    return `>p${number}\n${shape.exec(bases)?.[0]}\n`;
  });
  const path = scratch('patterns.fa');
  writeFileSync(path, records.join(''));
  return path;
}

function search(patterns: string, flag: string, most: number, source?: string): () => Run {
  const index = source ?? cached('indexes/dna.sfx', (path) => void runIndex(fasta(), path));
  return () =>
    runSuffixkit(['search', '--bed', '--both-strands', flag, String(most), '-f', patterns, index]);
}

function rowsOf({ stdout }: Run): string[][] {
  return stdout
    .trimEnd()
    .split('\n')
    .map((line) => line.split('\t'));
}

function mismatches(most: number, atMost: number): Row[] {
  const patterns = writePatterns();
  const flags = [
    '-a',
    '-v',
    String(most),
    '-p',
    String(availableParallelism()),
    '-f',
    '--suppress',
    '3,5,6,7,8',
  ];
  const [ours, unindexed, peer] = medians(
    search(patterns, '--mismatches', most),
    search(patterns, '--mismatches', most, fasta()),
    () => run(peerCommand('bowtie'), [...flags, '-x', bowtieIndex(), patterns]),
  );
  assert.equal(unindexed.stdout, ours.stdout);
  // bowtie leaves out a site that holds anything but the four bases.
  const bases = readFileSync(corpus('dna'), 'latin1');
  const sites = rowsOf(ours)
    .filter(([, start, end]) => /^[ACGT]+$/.test(bases.slice(Number(start), Number(end))))
    .map(([, start, , name, , strand]) => [name, strand, start].join());
  assert.equal(sites.sort().join('\n'), rowsOf(peer).map(String).sort().join('\n'));
  const what = `${WHAT}, ${most} mismatches (${sites.length.toLocaleString('en')} sites)`;
  return [
    timeRow(what, ours.seconds, { name: 'bowtie', ...peer }, { atMost }),
    timeRow('The same on the FASTA file, with no index and one thread', unindexed.seconds, {
      name: 'bowtie',
      ...peer,
    }),
  ];
}

function errors(): Row[] {
  const patterns = writePatterns();
  const [edits, substitutions] = medians(
    search(patterns, '--errors', 2),
    search(patterns, '--mismatches', 2),
  );
  // Each site with two mismatches is within two edits, so it or one that overlaps it is a match.
  const starts = new Map<string, number[]>();
  for (const [, start, , name, , strand] of rowsOf(edits)) {
    starts.set(name + strand, [...(starts.get(name + strand) ?? []), Number(start)]);
  }
  for (const [, start, , name, , strand] of rowsOf(substitutions)) {
    assert.ok(
      starts
        .get(name + strand)
        ?.some((other) => Math.abs(other - Number(start)) < PATTERN_LENGTH + 2),
    );
  }
  const peer = { name: 'our 2 mismatches', seconds: substitutions.seconds };
  return [timeRow(`${WHAT}, 2 errors`, edits.seconds, peer, { atMost: 10 })];
}

export const suite: Suite = {
  two: (): Row[] => mismatches(2, 1.5),
  three: (): Row[] => mismatches(3, 1),
  errors,
};
