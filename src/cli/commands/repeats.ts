import { Command, Option } from 'commander';
import { maximalRepeats, type RepeatsOptions } from '../../analysis/repeats/maximal-repeats.js';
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

async function run(
  sources: string[],
  flags: ReportFlags & Required<RepeatsOptions>,
): Promise<void> {
  const report = new SubstringReport(await openWholeSources(sources, flags), flags);
  const found = maximalRepeats(report.whole, flags);
  for (const repeat of found) report.print(repeat);
  reportFound(found.length > 0);
}

export function command(): Command {
  const repeats = new Command('repeats')
    .description('list the longest or most frequent repeats, with their places')
    .addArgument(sourceArgument())
    .addOption(
      new Option('--order <order>', 'what comes first')
        .choices(['longest', 'frequent'])
        .default('longest'),
    )
    .option('--min-length <k>', 'the shortest repeat: characters, bytes or tokens', integer(1), 1)
    .option('--min-count <n>', 'the fewest occurrences of a repeat', integer(2), 2)
    .option('--limit <n>', 'list only the first n', integer(0), 20)
    .addOption(placesOption())
    .addOption(jsonOption());
  return withInputOptions(repeats)
    .addHelpText(
      'after',
      examples(
        'suffixkit repeats book.txt',
        'suffixkit repeats my.sfx --order frequent --min-length 40 --json',
      ),
    )
    .action(run);
}
