import type { Command } from 'commander';
import { parsePattern } from '../../node/pattern-argument.js';
import type { NamedPattern } from '../../node/query/compile-patterns.js';
import { checkResources } from '../../node/tasks/resources.js';
import type { Corpus } from '../../search/corpus.js';
import { countExact } from '../../search/query/exact.js';
import { toPattern } from '../../search/query/pattern.js';
import type { Kind } from '../../text/kind.js';
import { examples, jsonOption, withInputOptions } from '../arguments/options.js';
import { withQueueOptions } from '../arguments/resource-options.js';
import { print, printJson, reportFound } from '../output/output.js';
import { safe } from '../output/terminal.js';
import {
  isExact,
  type QueryFlags,
  type QueueFlags,
  readPatterns,
  settleFlags,
  sourcePaths,
  withQueryArguments,
} from '../query/flags.js';
import { noticeOfForgottenFlag } from '../query/forgotten-flags.js';
import { QueryCommand } from '../query/grep-flags.js';
import { openQuerySources } from '../query/opened-sources.js';

function countInIndexes(
  kind: Kind,
  corpora: Corpus[],
  patterns: NamedPattern[],
  { molecule }: QueryFlags,
): number[] {
  return patterns.map(({ text }) => {
    const pattern = toPattern(kind, 'the pattern', parsePattern(kind, text), molecule);
    return corpora.reduce((sum, corpus) => sum + countExact(corpus, pattern), 0);
  });
}

async function run(
  first: string | undefined,
  rest: string[],
  flags: QueryFlags & QueueFlags,
): Promise<void> {
  if (flags.queue !== undefined) checkResources({ queue: flags.queue });
  const { kind, sources, molecule } = await openQuerySources(
    sourcePaths(first, rest, flags),
    flags,
  );
  flags.molecule = molecule;
  const patterns = await readPatterns(first, kind, flags);
  settleFlags(kind, patterns, flags);
  const corpora = sources.flatMap((source) => ('corpus' in source ? [source.corpus] : []));
  const isSmall = patterns.length === 1 && flags.queue === undefined;
  // The matchers are loaded only when needed, so that an exact count in an index starts without them.
  const counts =
    isSmall && isExact(flags) && corpora.length === sources.length
      ? countInIndexes(kind, corpora, patterns, flags)
      : await (await import('../query/count-sources.js')).countInSources(
          kind,
          sources,
          patterns,
          flags,
        );
  // The patterns of -e are alternatives, and those of a file are a list of questions.
  const rows = flags.file === undefined ? [counts.reduce((sum, count) => sum + count)] : counts;
  for (const [number, count] of flags.quiet ? [] : rows.entries()) {
    const pattern = flags.file === undefined ? undefined : patterns[number].name;
    if (flags.json) printJson({ count, pattern });
    else print(pattern === undefined ? String(count) : `${count}\t${safe(pattern)}`);
  }
  const found = counts.some((count) => count > 0);
  noticeOfForgottenFlag(kind, patterns, flags, found);
  reportFound(found);
}

export function command(): Command {
  const count = new QueryCommand('count').description('count the matches of a pattern');
  return withInputOptions(withQueueOptions(withQueryArguments(count.addOption(jsonOption()))))
    .addHelpText(
      'after',
      examples(
        "suffixkit count 'spin_lock' my.sfx",
        "suffixkit count -i -E 'colou?r' notes.txt",
        'suffixkit count --lines -w TODO src',
        'suffixkit count -f words.txt my.sfx',
      ),
    )
    .action(run);
}
