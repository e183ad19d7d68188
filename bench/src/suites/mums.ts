import { deepStrictEqual } from 'node:assert';
import { genome } from '../corpora.js';
import {
  formatBytes,
  medians,
  type Row,
  run,
  runSuffixkit,
  type Suite,
  timeRow,
} from '../measure.js';
import { peerCommand } from '../workspace.js';

/** Each row with its header. Rows that start at one place in the query may come in any order. */
function rowsOf(output: string): string[] {
  const sections = output.split(/^> /m).map((section) => section.trimEnd().split('\n'));
  return sections.flatMap(([header, ...rows]) => rows.map((row) => header + row)).sort();
}

function race(mode: string, mummerFlag: string): Row[] {
  const files = [genome('MG1655-K12'), genome('DH1')];
  const [ours, peer] = medians(
    () => runSuffixkit(['mums', ...files, '--both-strands', '--mode', mode]),
    () => run(peerCommand('mummer'), [mummerFlag, '-n', '-b', '-c', ...files]),
  );
  deepStrictEqual(rowsOf(ours.stdout), rowsOf(peer.stdout));
  const what = `mums --mode ${mode}, E. coli K-12 against DH1, both strands`;
  return [
    timeRow(what, ours.seconds, { name: 'mummer', seconds: peer.seconds }, { atLeast: 3 }),
    {
      what: `${what}: peak memory`,
      ours: formatBytes(ours.peakBytes),
      peer: `mummer ${formatBytes(peer.peakBytes)}`,
      result: ours.peakBytes / 1e6,
      unit: 'MB',
      atMost: 200,
    },
  ];
}

export const suite: Suite = {
  reference: (): Row[] => race('reference', '-mumreference'),
  mum: (): Row[] => race('mum', '-mum'),
  max: (): Row[] => race('max', '-maxmatch'),
};
