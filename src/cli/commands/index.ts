import { Command } from 'commander';
import { type BuildOptions, buildIndex } from '../../node/build/build-index.js';
import { size, withInputOptions } from '../options.js';
import { warn } from '../output.js';
import { withResourceOptions } from '../resource-options.js';

async function run(inputs: string[], flags: BuildOptions & { output: string }): Promise<void> {
  const { output, ...options } = flags;
  for (const notice of (await buildIndex(inputs, output, options)).notices) warn(notice);
}

export function command(): Command {
  return withResourceOptions(withInputOptions(new Command('index')))
    .description('build an index of files and folders')
    .argument('<input...>', 'files or folders; - is standard input')
    .requiredOption('-o, --output <index>', 'the index folder to write')
    .option('--append', 'add to the index, where the default is to replace it')
    .option('--shard-size <size>', 'the most text in one shard', size)
    .action(run);
}
