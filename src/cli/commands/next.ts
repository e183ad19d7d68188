import { Command } from 'commander';
import type { InputOptions } from '../../node/input/options.js';
import { parsePattern } from '../../node/pattern-argument.js';
import { nextSymbols } from '../../search/query/next.js';
import { toPattern } from '../../search/query/pattern.js';
import {
  examples,
  integer,
  jsonOption,
  sourceArgument,
  withInputOptions,
} from '../arguments/options.js';
import { print, printJson, reportFound } from '../output/output.js';
import { safeJson } from '../output/terminal.js';
import { openSources } from '../sources/sources.js';

interface Flags extends InputOptions {
  json?: boolean;
  limit?: number;
}

async function run(prefix: string, sources: string[], flags: Flags): Promise<void> {
  const corpus = await openSources(sources, flags);
  const pattern = toPattern(corpus.kind, 'prefix', parsePattern(corpus.kind, prefix));
  const symbols = nextSymbols(corpus, pattern).slice(0, flags.limit);
  for (const { symbol, count } of symbols) {
    if (flags.json) printJson({ symbol, count });
    // Quoted, since a space or a line end follows more often than anything else.
    else print(`${count}\t${safeJson(symbol)}`);
  }
  reportFound(symbols.length > 0);
}

export function command(): Command {
  const next = new Command('next')
    .description('list what follows a prefix, and how often')
    .argument('<prefix>', 'text, or numbers for tokens; an empty one counts every symbol')
    .addArgument(sourceArgument())
    .option('--limit <n>', 'list only the n most frequent', integer(0))
    .addOption(jsonOption());
  return withInputOptions(next)
    .addHelpText(
      'after',
      examples("suffixkit next 'spin_' my.sfx", "suffixkit next '464 3290' tokens.sfx --limit 5"),
    )
    .action(run);
}
