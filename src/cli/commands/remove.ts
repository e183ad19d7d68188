import { Command } from 'commander';
import { type RemoveOptions, removeDocuments } from '../../node/update/remove-documents.js';
import { counted } from '../../node/words.js';
import { examples, jsonOption } from '../arguments/options.js';
import { withResourceOptions } from '../arguments/resource-options.js';
import { printChange, withBuildProgress } from '../output/build-progress.js';
import { safe } from '../output/terminal.js';
import { readTextFile } from '../sources/text-file.js';

interface Flags extends RemoveOptions {
  file?: string;
  json?: boolean;
}

async function run(
  index: string,
  given: string[],
  { file, json, ...options }: Flags,
): Promise<void> {
  if (given.length === 0 && file === undefined && !options.purge) {
    throw new TypeError('give the names of the documents to remove, or -f and a file of them');
  }
  const listed = file === undefined ? [] : (await readTextFile(file, '-f')).split(/\r\n|[\r\n]/);
  const names = [...given, ...listed.filter((name) => name.trim() !== '')];
  const result = await withBuildProgress('removing', (hooks) =>
    removeDocuments(index, names, { ...options, ...hooks }),
  );
  const done = `removed ${counted(result.removed, 'document')} from ${safe(index)}${options.purge ? ', and purged it' : ''}`;
  printChange(index, result, done, json);
}

export function command(): Command {
  const remove = new Command('remove')
    .description('take documents out of an index')
    .argument('<index>', 'an index folder')
    .argument('[name...]', 'documents as search -l names them, or files of records')
    .option('-f, --file <file>', 'take the names from a file, one per line')
    .option('--purge', 'rebuild the shards now, so that no removed text stays on disk')
    .addOption(jsonOption());
  return withResourceOptions(remove)
    .addHelpText(
      'after',
      examples(
        "suffixkit remove my.sfx src/old.c 'posts.jsonl#7'",
        "suffixkit search -l 'password' my.sfx | suffixkit remove my.sfx -f - --purge",
      ),
    )
    .action(run);
}
