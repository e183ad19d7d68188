import { Command, Option } from 'commander';
import {
  type Contaminated,
  type DecontaminateOptions,
  type DecontaminateProgress,
  type DecontaminateResult,
  decontaminate,
} from '../../node/decontaminate/decontaminate.js';
import { FORMATS } from '../../node/input/options.js';
import { counted, formatCount } from '../../node/words.js';
import {
  examples,
  integer,
  jsonOption,
  outputPath,
  repeatable,
  sourceArgument,
  withInputOptions,
} from '../arguments/options.js';
import { tempDirOption, withResourceOptions } from '../arguments/resource-options.js';
import { interruptibly } from '../interrupt.js';
import { formatShare } from '../output/format.js';
import { print, printJson, reportFound, warn } from '../output/output.js';
import { ProgressBar } from '../output/progress.js';
import { safe } from '../output/terminal.js';

interface Flags extends DecontaminateOptions {
  output?: string;
  json?: boolean;
}

/** Of each list in the summary. */
const SHOWN_LINES = 10;

function listed(names: string[], most: number): string {
  const more = names.length > most ? ` and ${formatCount(names.length - most)} more` : '';
  return names.slice(0, most).join(', ') + more;
}

function printList(title: string, lines: string[], total: number): void {
  if (total === 0) return;
  print(`\n${title}`);
  for (const line of lines.slice(0, SHOWN_LINES)) print(`  ${safe(line)}`);
  if (total > SHOWN_LINES)
    print(`  and ${formatCount(total - SHOWN_LINES)} more; --json lists all`);
}

function describeShortTests({ shortTests }: DecontaminateResult): string {
  const verb = shortTests.length === 1 ? 'was' : 'were';
  return `${counted(shortTests.length, 'test document')} ${verb} too short to look for: ${listed(shortTests, SHOWN_LINES)}`;
}

function printSummary(
  result: DecontaminateResult,
  shown: string[],
  output: string | undefined,
): void {
  const { documents, contaminatedDocuments: contaminated, testDocuments, foundTests } = result;
  const fate = output === undefined ? 'would be dropped' : 'dropped';
  print(
    `${formatCount(contaminated)} of ${counted(documents, 'document')} (${formatShare(contaminated, documents)}) ${fate}`,
  );
  print(`${formatCount(foundTests.length)} of ${counted(testDocuments, 'test document')} found`);
  if (result.shortTests.length > 0) print(safe(describeShortTests(result)));
  const mostFound = foundTests.toSorted((a, b) => b.documents - a.documents).slice(0, SHOWN_LINES);
  const tests = mostFound.map(
    ({ name, documents }) => `${name}  in ${counted(documents, 'document')}`,
  );
  printList('Test documents found, the most frequent first:', tests, foundTests.length);
  printList('Contaminated documents, and their tests:', shown, contaminated);
  if (output !== undefined)
    print(`\nwrote ${counted(result.filesWritten, 'file')} to ${safe(output)}`);
}

async function run(sources: string[], { json, ...options }: Flags): Promise<void> {
  const bar = new ProgressBar();
  const shown: string[] = [];
  const onProgress = ({ stage, fraction }: DecontaminateProgress): void =>
    bar.show(stage, fraction);
  const onContaminated = (contaminated: Contaminated): void => {
    bar.clear();
    if (json) printJson(contaminated);
    else if (shown.length < SHOWN_LINES)
      shown.push(`${contaminated.name}  ${listed(contaminated.against, 3)}`);
  };
  const result = await interruptibly((signal) =>
    decontaminate(sources, { ...options, onProgress, onContaminated, signal }).finally(() =>
      bar.clear(),
    ),
  );
  for (const notice of result.notices) warn(notice);
  if (!json) printSummary(result, shown, options.output);
  else if (result.shortTests.length > 0) warn(describeShortTests(result));
  if (options.output === undefined) reportFound(result.contaminatedDocuments > 0);
}

export function command(): Command {
  const decontaminateCommand = new Command('decontaminate')
    .description('find the documents that share text with a test set, and leave them out')
    .addArgument(sourceArgument())
    .requiredOption(
      '--against <tests>',
      'the test documents: a file, a folder or an index; repeat it for several',
      repeatable,
    )
    .requiredOption('--min-length <k>', 'the shortest shared text: bytes, or tokens', integer(1))
    .option('--against-field <name>', 'as --field, for the tests (default: the same)', repeatable)
    .addOption(
      new Option('--against-format <format>', 'as --format, for the tests').choices(FORMATS),
    )
    .option('--loose', 'ignore case, accents, spacing and punctuation')
    .option(
      '-o, --output <dir>',
      'write the other documents into this new or empty folder',
      outputPath,
    )
    .addOption(jsonOption());
  return withResourceOptions(withInputOptions(decontaminateCommand))
    .addOption(tempDirOption('they hold the tests, and a copy of any pipe').argParser(outputPath))
    .addHelpText(
      'after',
      examples(
        'suffixkit decontaminate crawl/ --against exam.jsonl --min-length 50',
        'suffixkit decontaminate crawl/ --against exam.parquet --against-field question --min-length 50 --loose -o clean',
      ),
    )
    .action(run);
}
