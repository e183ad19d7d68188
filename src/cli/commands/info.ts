import { resolve } from 'node:path';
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

/** One line for each file that an update would read or drop. */
async function printChanges(path: string, json: boolean | undefined): Promise<void> {
  const { findChanges } = await import('../../node/update/changes.js');
  const { checkIndexFolder } = await import('../../node/update/change-index.js');
  const manifest = checkIndexFolder(path);
  for (const { added, changed, renamed, deleted } of await findChanges(
    path,
    resolve(path),
    manifest,
  )) {
    const lines: { change: string; path: string; from?: string }[] = [
      ...added.map((file) => ({ change: 'added', path: file.path })),
      ...changed.map((file) => ({ change: 'changed', path: file.path })),
      ...renamed.map(({ from, to }) => ({ change: 'renamed', path: to.path, from })),
      ...deleted.map((file) => ({ change: 'deleted', path: file })),
    ];
    for (const line of lines) {
      const from = line.from === undefined ? '' : ` (was ${line.from})`;
      if (json) printJson(line);
      else print(`${line.change.padEnd(9)}${safe(line.path + from)}`);
    }
  }
}

async function run(path: string, flags: { json?: boolean; changes?: boolean }): Promise<void> {
  if (flags.changes) return printChanges(path, flags.json);
  const info = openIndex(path).info();
  if (flags.json) printJson(info);
  else for (const [name, value] of rowsOf(info)) print(`${name.padEnd(11)}${safe(value)}`);
}

export function command(): Command {
  return new Command('info')
    .description('show what an index holds, and how its inputs were read')
    .argument('<index>', 'an index folder')
    .option('--changes', 'list the files that have changed since they were indexed')
    .addOption(jsonOption())
    .addHelpText('after', examples('suffixkit info my.sfx', 'suffixkit info my.sfx --changes'))
    .action(run);
}
