// Keeping the index of the Linux tree up to date. The tree is a copy made of hard links, in which a
// changed file is a new one, so the original stays as it is.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { linuxTree } from '../corpora.js';
import { LINUX_FLAGS, runIndex } from '../indexes.js';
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
import { filesUnder, peerCommand, scratch } from '../workspace.js';

const UPDATES = Number(process.env.UPDATES ?? 500);
const MARK = 'suffixkit_was_here';

function edit(file: string): void {
  const text = readFileSync(file);
  rmSync(file);
  writeFileSync(file, Buffer.concat([text, Buffer.from(`/* ${MARK} */\n`)]));
}

function linux(): Row[] {
  const [tree, index] = [scratch('tree'), scratch('tree.sfx')];
  execFileSync('cp', ['-al', linuxTree(), tree]);
  const build = runIndex(tree, index, LINUX_FLAGS);
  const files = filesUnder(tree).filter((file) => file.endsWith('.c'));
  let edits = 0;
  const update = (count: number) => (): Run => {
    for (const past = edits + count; edits < past; edits++)
      edit(files[(edits * 7919) % files.length]);
    const done = runSuffixkit(['update', index, '--json', '--memory', '2G']);
    assert.equal(JSON.parse(done.stdout).changed, count);
    return done;
  };
  const patterns = scratch('patterns.json');
  writeFileSync(
    patterns,
    JSON.stringify(
      files.slice(0, 1000).map((file) => readFileSync(file, 'latin1').slice(-60, -40)),
    ),
  );
  const countTime = (): { seconds: number; shards: number } => {
    const [{ seconds, shards }] = medians(() =>
      runProbe<{ shards: number }>('open-count', [index, patterns]),
    );
    return { seconds: seconds * shards, shards };
  };
  const search = (): Run =>
    run(peerCommand('rg', 'ripgrep'), ['--no-ignore', '--hidden', 'ext4_es_insert_extent', tree]);
  search();
  const [unchanged, peer] = medians(update(0), search);
  countTime();
  const fresh = countTime();
  for (let round = 0; round < UPDATES; round++) update(1)();
  const aged = countTime();
  const [hundred] = medians(update(100));
  assert.equal(Number(runSuffixkit(['count', MARK, index]).stdout), edits);

  const victim = files.find((file) => statSync(file).size > 50_000) as string;
  const before = new Set(readdirSync(index));
  runSuffixkit(['remove', index, victim]);
  const added = readdirSync(index).filter((name) => !before.has(name));
  const written = added.reduce((sum, name) => sum + statSync(join(index, name)).size, 0);
  const after = `After ${UPDATES} updates of one file each`;
  return [
    timeRow(
      'update Linux, nothing changed',
      unchanged.seconds,
      { name: 'one ripgrep search', ...peer },
      { atMost: 2 },
    ),
    timeRow(
      'update Linux, 100 files changed',
      hundred.seconds,
      { name: 'its build', ...build },
      { atMost: 0.05 },
    ),
    {
      what: `${after}, shards`,
      ours: String(aged.shards),
      peer: `fresh ${fresh.shards}`,
      result: aged.shards - fresh.shards,
      unit: 'more',
      atMost: 10,
    },
    timeRow(`${after}, a count`, aged.seconds, { name: 'fresh', ...fresh }, { atMost: 2 }),
    {
      what: 'remove one file, written beside the manifest',
      ours: formatBytes(written),
      result: written / statSync(victim).size,
      unit: 'x its size',
      atMost: 6,
    },
  ];
}

export const suite: Suite = { linux };
