import assert from 'node:assert/strict';
import { type CorpusName, corpus } from '../corpora.js';
import { runSaSearch } from '../divsufsort.js';
import {
  formatBytes,
  formatSeconds,
  medians,
  type Row,
  type Run,
  runProbe,
  type Suite,
  timeRow,
} from '../measure.js';
import { PATTERN_LENGTH, patternsOf } from '../patterns.js';

const WORDING: Record<string, string> = {
  bytes: '',
  string: ' as a string',
  loaded: ' after `fromBytes`',
};

type Counts = Run & { total: number; manySeconds: number; manyTotal: number; setUpSeconds: number };

function counting(name: CorpusName, types: string[]): Row[] {
  const args = [corpus(name), patternsOf(name)] as const;
  const [peer, ...ours] = medians<[Run & { total: number }, ...Counts[]]>(
    () => runSaSearch(...args, PATTERN_LENGTH),
    ...types.map(
      (type) => (): Counts => runProbe('count', [...args, String(PATTERN_LENGTH), type]),
    ),
  );
  const saSearch = { name: 'sa_search', seconds: peer.seconds };
  return ours.flatMap((run, place) => {
    assert.deepEqual([run.total, run.manyTotal], [peer.total, peer.total]);
    const what = `${name}${WORDING[types[place]]}, per 20-byte pattern`;
    const setUp = {
      what: `The first 25,000 counts, ${name}${WORDING.loaded}, which prepare its samples`,
      ours: formatSeconds(run.setUpSeconds),
    };
    return [
      ...(types[place] === 'loaded' ? [setUp] : []),
      timeRow(`\`count\`, ${what}`, run.seconds, saSearch, { atMost: 0.6 }),
      timeRow(`\`countMany\`, ${what}`, run.manySeconds, saSearch, { atMost: 0.3 }),
    ];
  });
}

function smallIndexes(): Row[] {
  const [run] = medians(() =>
    runProbe<{ intact: boolean }>('small-indexes', [corpus('english'), '10000']),
  );
  assert.ok(run.intact);
  const what = '`TextIndex.from` on 1 KB, each of 10,000 that are all kept';
  const ours = `${formatSeconds(run.seconds)}, ${formatBytes(run.peakBytes)} in all`;
  return [{ what, ours, result: run.seconds * 1000, unit: 'ms', atMost: 1 }];
}

export const suite: Suite = {
  english: (): Row[] => counting('english', ['bytes', 'string', 'loaded']),
  dna: (): Row[] => counting('dna', ['bytes']),
  code: (): Row[] => counting('code', ['bytes']),
  small: smallIndexes,
};
