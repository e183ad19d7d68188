import { Command, InvalidArgumentError } from 'commander';
import {
  type DedupOptions,
  type DedupProgress,
  type DedupResult,
  type Duplicate,
  dedup,
} from '../../node/dedup/dedup.js';
import { counted, formatCount } from '../../node/words.js';
import {
  examples,
  integer,
  jsonOption,
  outputPath,
  sourceArgument,
  withInputOptions,
} from '../arguments/options.js';
import { tempDirOption, withResourceOptions } from '../arguments/resource-options.js';
import { interruptibly } from '../interrupt.js';
import { formatBytes, formatShare, quoteExcerpt } from '../output/format.js';
import { print, printJson, reportFound, warn } from '../output/output.js';
import { ProgressBar } from '../output/progress.js';
import { safe } from '../output/terminal.js';

interface Flags extends DedupOptions {
  output?: string;
  json?: boolean;
}

/** The first ranges are listed even in a summary, since a small corpus has no others. */
const SHOWN_RANGES = 10;

function share(value: string): number {
  const number = /^[\d.]+$/.test(value) ? Number(value) : Number.NaN;
  if (number > 0 && number <= 1) return number;
  throw new InvalidArgumentError('Give a share above 0 and at most 1, such as 0.8.');
}

function placeOf({ name, byteStart, byteEnd }: Duplicate): string {
  return `${safe(name)}:${byteStart}-${byteEnd}`;
}

function printSummary(result: DedupResult, shown: Duplicate[]): void {
  const { documents, bytes, ranges, duplicateBytes, affectedDocuments, passages } = result;
  if (ranges === 0) {
    print(`no duplicates in ${counted(documents, 'document')} (${formatBytes(bytes)})`);
    return;
  }
  const share = formatShare(duplicateBytes, bytes);
  print(`${formatCount(duplicateBytes)} of ${counted(bytes, 'byte')} (${share}) are duplicates`);
  print(
    `${counted(ranges, 'range')} in ${formatCount(affectedDocuments)} of ${counted(documents, 'document')}`,
  );
  if (passages.length > 0) print('\nMost repeated passages (further copies, first place, text):');
  const width = formatCount(passages[0]?.copies ?? 0).length;
  for (const passage of passages) {
    const copies = formatCount(passage.copies).padStart(width);
    print(`  ${copies}  ${placeOf(passage)}  ${quoteExcerpt(passage.text)}`);
  }
  print('\nDuplicate ranges, in bytes:');
  for (const range of shown) print(`  ${placeOf(range)}`);
  if (ranges > shown.length)
    print(`  and ${formatCount(ranges - shown.length)} more; --json lists all`);
}

async function run(sources: string[], { json, ...options }: Flags): Promise<void> {
  const bar = new ProgressBar();
  const shown: Duplicate[] = [];
  const onProgress = ({ stage, fraction }: DedupProgress): void => bar.show(stage, fraction);
  const onDuplicate = (duplicate: Duplicate): void => {
    bar.clear();
    if (json) printJson(duplicate);
    else if (shown.length < SHOWN_RANGES) shown.push(duplicate);
  };
  const result = await interruptibly((signal) =>
    dedup(sources, { ...options, onProgress, onDuplicate, signal }).finally(() => bar.clear()),
  );
  for (const notice of result.notices) warn(notice);
  if (!json) printSummary(result, shown);
  const { droppedDocuments: dropped, documents } = result;
  if (dropped !== undefined && !json) {
    const verb = options.output === undefined ? 'would be dropped' : 'dropped';
    print(`\n${formatCount(dropped)} of ${counted(documents, 'document')} ${verb}`);
  }
  if (options.output === undefined) return reportFound(result.ranges > 0 || Boolean(dropped));
  if (!json) print(`\nwrote ${counted(result.filesWritten, 'file')} to ${safe(options.output)}`);
}

export function command(): Command {
  const dedupCommand = new Command('dedup')
    .description('find the passages that repeat earlier text, and remove them')
    .addArgument(sourceArgument())
    .requiredOption('--min-length <k>', 'the shortest repeat: bytes, or tokens', integer(1))
    .option(
      '-o, --output <dir>',
      'write the cleaned corpus into this new or empty folder',
      outputPath,
    )
    .option(
      '--drop-documents <share>',
      'leave out exact copies, and documents with at least this share of duplicates, such as 0.8',
      share,
    )
    .addOption(jsonOption());
  return withResourceOptions(withInputOptions(dedupCommand))
    .addOption(tempDirOption('they take about 3 bytes per byte').argParser(outputPath))
    .addHelpText(
      'after',
      examples(
        'suffixkit dedup crawl.sfx --min-length 100',
        'suffixkit dedup crawl.sfx --min-length 100 --json > ranges.jsonl',
        'suffixkit dedup data/*.jsonl.gz --min-length 200 -o cleaned --memory 2G',
        'suffixkit dedup data/ --min-length 100 --drop-documents 0.8 -o cleaned',
      ),
    )
    .action(run);
}
