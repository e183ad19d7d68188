import { Command } from 'commander';
import { type BuildOptions, runBuild } from '../../node/build/build-index.js';
import { readManifest } from '../../node/store/manifest.js';
import { counted } from '../../node/words.js';
import { widthOfKind } from '../../text/kind.js';
import { examples, jsonOption, outputPath, size, withInputOptions } from '../arguments/options.js';
import { withResourceOptions } from '../arguments/resource-options.js';
import { secondsSoFar, withBuildProgress } from '../output/build-progress.js';
import { formatBytes } from '../output/format.js';
import { print, printJson, warn } from '../output/output.js';
import { safe } from '../output/terminal.js';

/** From this much text on, the summary points to the compact layout. */
const LARGE_BYTES = 1e9;

interface Flags extends BuildOptions {
  output: string;
  json?: boolean;
}

/** What to say of a new index of `bytes`, if it is large and could have been compact. */
export function compactHint(index: string, bytes: number): string | undefined {
  if (bytes <= LARGE_BYTES) return undefined;
  const { kind, layout } = readManifest(index);
  if (layout === 'compact' || widthOfKind(kind) > 1) return undefined;
  return 'it takes five times the room of its text; --compact usually takes less than the text';
}

async function run(inputs: string[], { output, json, ...options }: Flags): Promise<void> {
  const { notices, ...result } = await withBuildProgress('indexing', (hooks, block) =>
    runBuild(inputs, output, { ...options, ...hooks }, block),
  );
  const seconds = secondsSoFar();
  for (const notice of notices) warn(notice);
  if (json) return printJson({ index: output, ...result, seconds });
  const { documents, bytes, shards, reusedShards } = result;
  const what = `${counted(documents, 'document')} (${formatBytes(bytes)})`;
  const reused = reusedShards > 0 ? ` (${reusedShards} reused from an earlier run)` : '';
  const done = options.append ? `added ${what} to` : `indexed ${what} into`;
  print(`${done} ${safe(output)}: ${counted(shards, 'shard')}${reused}, ${seconds} s`);
  const hint = options.append ? undefined : compactHint(output, bytes);
  if (hint) print(hint);
}

export function command(): Command {
  const index = new Command('index')
    .description('build an index of files and folders')
    .argument('<input...>', 'files or folders; - is standard input')
    .requiredOption('-o, --output <index>', 'the index folder to write', outputPath)
    .option('--append', 'add to the index, where the default is to replace it')
    .option('--compact', 'make it smaller than its text, and slower to search; not for tokens')
    .option(
      '--shard-size <size>',
      'the most text in a shard (default: by --memory, up to 128M)',
      size,
    )
    .addOption(jsonOption());
  return withResourceOptions(withInputOptions(index))
    .addHelpText(
      'after',
      examples(
        'suffixkit index src docs -o my.sfx',
        'suffixkit index crawl/*.jsonl.gz --field body -o crawl.sfx --memory 2G',
        'suffixkit index linux -o linux.sfx --compact',
        'suffixkit index today.log -o logs.sfx --append',
        'xz -dc genome.fa.xz | suffixkit index - -o genome.sfx',
      ),
    )
    .action(run);
}
