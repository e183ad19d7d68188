import { Command } from 'commander';
import { openIndex } from '../../node/open-index.js';
import { formatBytes } from '../format.js';
import { examples, jsonOption } from '../options.js';
import { print, printJson } from '../output.js';
import { safe } from '../terminal.js';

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
