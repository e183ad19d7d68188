import { Command } from 'commander';
import { parsePattern } from '../../node/pattern-argument.js';
import type { Corpus } from '../../search/corpus.js';
import { countExact } from '../../search/query/exact.js';
import { toPattern } from '../../search/query/pattern.js';
import type { NumberedHit } from '../../search/query/terms/term.js';
import type { Kind } from '../../text/kind.js';
import { examples, jsonOption, withInputOptions } from '../arguments/options.js';
import { print, printJson, reportFound } from '../output/output.js';
import { safe } from '../output/terminal.js';
import {
  isExact,
  type QueryFlags,
  readPatterns,
  sourcePaths,
  withQueryArguments,
} from '../query/flags.js';
import type { NamedPattern } from '../query/pattern-file.js';
import { openRoutes, type Route } from '../query/routes.js';

function countInIndexes(kind: Kind, corpora: Corpus[], patterns: NamedPattern[]): number[] {
  return patterns.map(({ text }) => {
    const pattern = toPattern(kind, 'the pattern', parsePattern(kind, text));
    return corpora.reduce((sum, corpus) => sum + countExact(corpus, pattern), 0);
  });
}

/** The matchers are loaded only here, so that an exact count in an index starts without them. */
async function countByTerms(
  kind: Kind,
  routes: Route[],
  patterns: NamedPattern[],
  flags: QueryFlags,
): Promise<number[]> {
  const { compilePatterns } = await import('../query/compile-patterns.js');
  const { terms, owners } = await compilePatterns(kind, patterns, flags);
  const counts = patterns.map(() => 0);
  for (const route of routes) {
    if ('corpus' in route) {
      const { countTerm } = await import('../../search/query/run-term.js');
      for (const [number, term] of terms.entries()) {
        counts[owners[number]] += countTerm(route.corpus, term, {});
      }
      continue;
    }
    const { scanInputs } = await import('../query/scan-inputs.js');
    await scanInputs(route, terms, {
      hits(hits: NumberedHit[]): boolean {
        for (const { term } of hits) counts[owners[term]]++;
        return false;
      },
    });
  }
  return counts;
}

async function run(first: string | undefined, rest: string[], flags: QueryFlags): Promise<void> {
  const { kind, routes } = await openRoutes(sourcePaths(first, rest, flags), flags);
  const patterns = await readPatterns(first, kind, flags);
  const corpora = routes.flatMap((route) => ('corpus' in route ? [route.corpus] : []));
  const counts =
    isExact(flags) && corpora.length === routes.length
      ? countInIndexes(kind, corpora, patterns)
      : await countByTerms(kind, routes, patterns, flags);
  for (const [number, count] of counts.entries()) {
    const pattern = flags.file === undefined ? undefined : patterns[number].name;
    if (flags.json) printJson({ count, pattern });
    else print(pattern === undefined ? String(count) : `${count}\t${safe(pattern)}`);
  }
  reportFound(counts.some((count) => count > 0));
}

export function command(): Command {
  const count = new Command('count').description('count the matches of a pattern');
  return withInputOptions(withQueryArguments(count.addOption(jsonOption())))
    .addHelpText(
      'after',
      examples(
        "suffixkit count 'spin_lock' my.sfx",
        "suffixkit count -i -E 'colou?r' notes.txt",
        'suffixkit count -f words.txt my.sfx',
      ),
    )
    .action(run);
}
