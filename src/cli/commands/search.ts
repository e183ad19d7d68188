import { type Command, Option } from 'commander';
import { compilePatterns } from '../../node/query/compile-patterns.js';
import { hasLines } from '../../text/kind.js';
import { sentenceOf } from '../arguments/flag-names.js';
import { examples, integer, jsonOption, withInputOptions } from '../arguments/options.js';
import { threadsOption } from '../arguments/resource-options.js';
import { reportFound } from '../output/output.js';
import {
  type QueryFlags,
  readPatterns,
  settleFlags,
  sourcePaths,
  withQueryArguments,
} from '../query/flags.js';
import { noticeOfForgottenFlag } from '../query/forgotten-flags.js';
import { COLOR_CHOICES, QueryCommand } from '../query/grep-flags.js';
import { explainNothing, noticesOnPatterns } from '../query/notices.js';
import { openQuerySources } from '../query/opened-sources.js';
import type { OutputFlags } from '../query/printing/output-flags.js';
import { searchSources } from '../query/search-sources.js';

type Flags = QueryFlags & OutputFlags;

async function run(first: string | undefined, rest: string[], flags: Flags): Promise<void> {
  const { kind, sources, molecule } = await openQuerySources(
    sourcePaths(first, rest, flags),
    flags,
    true,
  );
  flags.molecule = molecule;
  const listed = await readPatterns(first, kind, flags);
  const patterns = [...new Map(listed.map((one) => [`${one.name}\n${one.text}`, one])).values()];
  settleFlags(kind, patterns, flags);
  if ((flags.count || flags.vimgrep) && hasLines(kind)) flags.lines = true;
  if (flags.quiet)
    Object.assign(flags, { filesWithMatches: true, limit: Math.min(flags.limit ?? 1, 1) });
  const compiled = await compilePatterns(kind, patterns, flags, sentenceOf);
  noticesOnPatterns(patterns, flags);
  const found = await searchSources(kind, sources, patterns, compiled, flags);
  if (!found && flags.limit !== 0) explainNothing(sources, compiled, flags);
  if (flags.limit !== 0) noticeOfForgottenFlag(kind, patterns, flags, found);
  reportFound(found);
}

export function command(): Command {
  const search = new QueryCommand('search')
    .description('print each match as name:line:column:text')
    .option('-l, --files-with-matches', 'print only the name of each document with a match')
    .option('-c, --count', 'print name:count of the lines that match; with -o, of the matches')
    .option('-o, --only-matching', 'print the match in place of its line')
    .option('-A, --after-context <n>', 'print n lines after each match', integer(0))
    .option('-B, --before-context <n>', 'print n lines before each match', integer(0))
    .option('-C, --context <n>', 'print n lines before and after each match', integer(0))
    .option(
      '--limit <n>',
      'stop after n matches; with --lines, n lines; with -l, n documents',
      integer(0),
    )
    .option('--relative', 'print paths as seen from the working folder')
    .addOption(
      new Option('--vimgrep', 'for editors: paths that open, and columns in bytes').conflicts([
        'json',
        'bed',
      ]),
    )
    .addOption(
      new Option('--color <when>', 'when to use colour (default: auto)').choices(COLOR_CHOICES),
    )
    .addOption(
      new Option('--bed', 'print BED: name, start, end, pattern, 0, strand').conflicts([
        'json',
        'context',
        'afterContext',
        'beforeContext',
        'count',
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
        "suffixkit search --lines -w -g '*.c' -e kmalloc -e kfree my.sfx",
        "suffixkit search --errors 2 'Dostoyevsky' books.sfx",
        'suffixkit search --both-strands --iupac --mismatches 1 --bed GTGYCAGCMGCC genome.fa.gz',
      ),
    )
    .action(run);
}
