import { Command } from 'commander';
import { openIndex } from '../../node/store/open-index.js';
import { examples, jsonOption } from '../arguments/options.js';
import { formatBytes } from '../output/format.js';
import { print, printJson } from '../output/output.js';
import { safe } from '../output/terminal.js';

function run(path: string, flags: { json?: boolean }): void {
  const index = openIndex(path);
  index.verify();
  const { shards, indexBytes } = index.info();
  if (flags.json) printJson({ ok: true, shards, indexBytes });
  else print(`${safe(path)} is intact: ${formatBytes(indexBytes)} checked`);
}

export function command(): Command {
  return new Command('verify')
    .description('check every byte of an index against its checksums')
    .argument('<index>', 'an index folder')
    .addOption(jsonOption())
    .addHelpText('after', examples('suffixkit verify my.sfx'))
    .action(run);
}
