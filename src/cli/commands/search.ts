import { Command, Option } from 'commander';
import { compilePatterns } from '../../node/query/compile-patterns.js';
import { sentenceOf } from '../arguments/flag-names.js';
import { examples, integer, jsonOption, withInputOptions } from '../arguments/options.js';
import { threadsOption } from '../arguments/resource-options.js';
import { reportFound } from '../output/output.js';
import { type QueryFlags, readPatterns, sourcePaths, withQueryArguments } from '../query/flags.js';
import type { OutputFlags } from '../query/printing/printers.js';
import { openRoutes } from '../query/routes.js';
import { searchRoutes } from '../query/search-run.js';

type Flags = QueryFlags & OutputFlags;

async function run(first: string | undefined, rest: string[], flags: Flags): Promise<void> {
  const { kind, routes, molecule } = await openRoutes(sourcePaths(first, rest, flags), flags);
  flags.molecule = molecule;
  const listed = await readPatterns(first, kind, flags);
  const patterns = [...new Map(listed.map((one) => [`${one.name}\n${one.text}`, one])).values()];
  const compiled = await compilePatterns(kind, patterns, flags, sentenceOf);
  reportFound(await searchRoutes(kind, routes, patterns, compiled, flags));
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
  return withInputOptions(withQueryArguments(search).addOption(threadsOption()))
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
