import { Command } from 'commander';
import type { IndexInfo } from '../../node/store/describe-index.js';
import { openIndex } from '../../node/store/open-index.js';
import { formatCount } from '../../node/words.js';
import { examples, jsonOption } from '../arguments/options.js';
import { formatBytes } from '../output/format.js';
import { print, printJson } from '../output/output.js';
import { safe } from '../output/terminal.js';

function describeInput(input: IndexInfo['inputs'][number]): string {
  const {
    format,
    field,
    fields,
    idField,
    header,
    separator,
    encoding,
    bom,
    compression,
    documents,
  } = input;
  const traits = [
    format,
    field && `field ${field}`,
    fields && `fields ${fields.join(' and ')}`,
    idField && `named by ${idField}`,
    header && `${header} header`,
    separator !== undefined && `separator ${separator}`,
    encoding,
    bom && 'BOM',
    compression,
  ];
  return `${traits.filter(Boolean).join(', ')}: ${formatCount(documents)} of the documents`;
}

/** `binaryFiles` reads "binary files". */
function inWords(key: string): string {
  return key.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
}

function rowsOf(info: IndexInfo): string[][] {
  const ratio = info.bytes > 0 ? `, ${(info.indexBytes / info.bytes).toFixed(2)} per byte` : '';
  const exactly = info.bytes < 1000 ? '' : ` (${formatCount(info.bytes)} bytes)`;
  const skipped = Object.entries(info.skipped).filter(([, count]) => count > 0);
  return [
    ['kind', info.kind],
    ...(info.molecule ? [['molecule', info.molecule]] : []),
    ['layout', info.layout],
    ['documents', formatCount(info.documents)],
    ['size', formatBytes(info.bytes) + exactly],
    ['on disk', `${formatBytes(info.indexBytes)}${ratio}`],
    ['shards', formatCount(info.shards)],
    ['version', String(info.version)],
    ...info.inputs.map((input) => ['read as', describeInput(input)]),
    ...skipped.map(([reason, count]) => ['skipped', `${inWords(reason)}: ${formatCount(count)}`]),
  ];
}

function run(path: string, flags: { json?: boolean }): void {
  const info = openIndex(path).info();
  if (flags.json) printJson(info);
  else for (const [name, value] of rowsOf(info)) print(`${name.padEnd(11)}${safe(value)}`);
}

export function command(): Command {
  return new Command('info')
    .description('show what an index holds, and how its inputs were read')
    .argument('<index>', 'an index folder')
    .addOption(jsonOption())
    .addHelpText('after', examples('suffixkit info my.sfx', 'suffixkit info my.sfx --json'))
    .action(run);
}
