import { Command } from 'commander';
import type { InputOptions } from '../../node/input/options.js';
import { parsePattern } from '../../node/pattern-argument.js';
import { counted } from '../../node/words.js';
import type { Corpus } from '../../search/corpus.js';
import { findLongestSuffix } from '../../search/query/longest-suffix.js';
import { type NextSymbol, nextSymbols } from '../../search/query/next.js';
import { patternFor } from '../../search/query/pattern.js';
import { isStringKind, widthOfKind } from '../../text/kind.js';
import type { Symbols } from '../../text/sequence.js';
import { decodeUtf8 } from '../../text/utf8.js';
import {
  examples,
  integer,
  jsonOption,
  sourceArgument,
  withInputOptions,
} from '../arguments/options.js';
import { quoteExcerpt } from '../output/format.js';
import { print, printJson, reportFound, warn } from '../output/output.js';
import { safeJson } from '../output/terminal.js';
import { openSources } from '../sources/sources.js';

interface Flags extends InputOptions {
  backoff?: boolean;
  json?: boolean;
  limit?: number;
}

/** What follows the longest end of `context` that occurs. Standard error says which end that is. */
function nextWithBackoff(corpus: Corpus, context: Symbols): NextSymbol[] {
  const { length, count } = findLongestSuffix(corpus, context);
  const end = context.subarray(context.length - length);
  const symbols = nextSymbols(corpus, end);
  const size = counted(length, widthOfKind(corpus.kind) > 1 ? 'token' : 'byte');
  const shown = quoteExcerpt(
    isStringKind(corpus.kind) ? decodeUtf8(end as Uint8Array) : end.join(' '),
  );
  const rest = symbols.length === 0 ? ', but only at the end of a document' : '';
  if (length > 0)
    warn(`the longest end that occurs is ${shown} (${size}, ${counted(count, 'time')})${rest}`);
  else if (context.length > 0) warn('no end of the prefix occurs, so every symbol is counted');
  return symbols;
}

async function run(prefix: string, sources: string[], flags: Flags): Promise<void> {
  const { corpus } = await openSources(sources, flags);
  const pattern = patternFor(corpus, 'prefix', parsePattern(corpus.kind, prefix));
  const symbols = (flags.backoff ? nextWithBackoff : nextSymbols)(corpus, pattern).slice(
    0,
    flags.limit,
  );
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
    .option('--backoff', 'use the longest end of the prefix that occurs')
    .option('--limit <n>', 'list only the n most frequent', integer(0))
    .addOption(jsonOption());
  return withInputOptions(next)
    .addHelpText(
      'after',
      examples(
        "suffixkit next 'spin_' my.sfx",
        "suffixkit next '464 3290' tokens.sfx --limit 5",
        "suffixkit next 'she opened the cellar d' books.sfx --backoff",
      ),
    )
    .action(run);
}
