import { strictEqual } from 'node:assert';
import { readFileSync, writeFileSync } from 'node:fs';
import { type CorpusName, corpus, MB } from '../corpora.js';
import { medians, type Row, type Run, runProbe, type Suite, timeRow } from '../measure.js';
import { scratch } from '../workspace.js';

const LENGTH = 20_000;
const PEER = 'fastest-levenshtein';

function passage(name: CorpusName, start: number, length: number = LENGTH): string {
  return readFileSync(corpus(name))
    .toString('latin1', start, start + length)
    .replaceAll('\n', ' ');
}

function race(what: string, lines: string[], target?: { atLeast: number }): Row {
  const path = scratch('lines.txt');
  writeFileSync(path, lines.join('\n'), 'latin1');
  const probe = (name: string) => (): Run & { total: number } => runProbe('distance', [name, path]);
  const [ours, peer] = medians(probe('suffixkit'), probe(PEER));
  strictEqual(ours.total, peer.total);
  return timeRow(
    `editDistance, ${what}`,
    ours.seconds,
    { name: PEER, seconds: peer.seconds },
    target,
  );
}

export const suite: Suite = {
  unrelated: (): Row[] =>
    (['english', 'dna'] as const).map((name) =>
      race(
        `two unrelated 20,000-symbol strings of ${name}`,
        [passage(name, MB), passage(name, 2 * MB)],
        { atLeast: 2 },
      ),
    ),

  alike(): Row[] {
    const original = passage('dna', MB);
    const edited = original.replaceAll('ACG', 'AG').replaceAll('TTA', 'TCTA');
    return [race('20,000 bases and an edited copy', [original, edited], { atLeast: 2 })];
  },

  words: (): Row[] => [
    race('each word of 8 MB of english and the next', passage('english', MB, 8 * MB).split(/ +/)),
  ],
};
