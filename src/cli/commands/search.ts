import { Command, Option } from 'commander';
import { examples, integer, jsonOption, withInputOptions } from '../arguments/options.js';
import { reportFound } from '../output/output.js';
import { compilePatterns } from '../query/compile-patterns.js';
import { type QueryFlags, readPatterns, sourcePaths, withQueryArguments } from '../query/flags.js';
import type { OutputFlags } from '../query/printers.js';
import { openRoutes } from '../query/routes.js';
import { SearchRun } from '../query/search-run.js';

interface Flags extends QueryFlags, OutputFlags {
  limit?: number;
}

async function run(first: string | undefined, rest: string[], flags: Flags): Promise<void> {
  const { kind, routes } = await openRoutes(sourcePaths(first, rest, flags), flags);
  const listed = await readPatterns(first, kind, flags);
  const patterns = [...new Map(listed.map((one) => [`${one.name}\n${one.text}`, one])).values()];
  const { terms, owners } = await compilePatterns(kind, patterns, flags);
  const names = owners.map((owner) => patterns[owner].name);
  const search = new SearchRun(kind, terms, names, flags);
  await search.search(routes);
  reportFound(search.found);
}

export function command(): Command {
  const search = new Command('search')
    .description('print each match as name:line:column:text')
    .option('-l, --files-with-matches', 'print only the name of each document with a match')
    .option('-C, --context <n>', 'print n lines before and after each match', integer(0))
    .option('--limit <n>', 'stop after n matches; with -l, n documents', integer(0))
    .addOption(
      new Option('--bed', 'print BED: name, start, end, pattern, 0, strand').conflicts([
        'json',
        'context',
        'filesWithMatches',
      ]),
    )
    .addOption(jsonOption());
  return withInputOptions(withQueryArguments(search))
    .addHelpText(
      'after',
      examples(
        "suffixkit search 'spin_lock' my.sfx",
        "suffixkit search -i -C 2 -E 'todo|fixme' src",
        "suffixkit search --errors 2 'Dostoyevsky' books.sfx",
        'suffixkit search --both-strands --iupac --mismatches 1 --bed GTGYCAGCMGCC genome.fa.gz',
      ),
    )
    .action(run);
}
