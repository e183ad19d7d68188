import { Command } from 'commander';
import { sharedSubstrings } from '../../analysis/common/common-substrings.js';
import {
  examples,
  integer,
  jsonOption,
  sourceArgument,
  withInputOptions,
} from '../arguments/options.js';
import { reportFound } from '../output/output.js';
import {
  openWholeSources,
  placesOption,
  type ReportFlags,
  SubstringReport,
} from '../output/substring-report.js';

interface Flags extends ReportFlags {
  minDocuments?: number;
  all?: boolean;
}

function checkDocuments(count: number, minDocuments: number | undefined): void {
  if (count >= (minDocuments ?? 2)) return;
  const need = minDocuments
    ? `--min-documents is ${minDocuments}`
    : 'common compares two documents or more';
  throw new RangeError(
    `${need}, and the sources hold ${count}; name more, or use --format lines to compare lines`,
  );
}

async function run(sources: string[], flags: Flags): Promise<void> {
  const corpus = await openWholeSources(sources, flags);
  checkDocuments(corpus.documentCount, flags.minDocuments);
  const report = new SubstringReport(corpus, flags);
  const least = flags.minDocuments ?? (flags.all ? 2 : corpus.documentCount);
  const found = sharedSubstrings(report.whole).filter(
    ({ documentCount }) => documentCount >= least,
  );
  for (const shared of flags.all ? found : found.slice(0, 1))
    report.print(shared, shared.documentCount);
  reportFound(found.length > 0);
}

export function command(): Command {
  const common = new Command('common')
    .description('find the longest substring that documents share')
    .addArgument(sourceArgument())
    .option('--min-documents <k>', 'how many must hold it (default: all)', integer(1))
    .option('--all', 'give the answer for every k, from --min-documents or 2 upwards')
    .addOption(placesOption())
    .addOption(jsonOption());
  return withInputOptions(common)
    .addHelpText(
      'after',
      examples(
        'suffixkit common a.txt b.txt',
        'suffixkit common genomes.fasta --min-documents 3 --json',
      ),
    )
    .action(run);
}
