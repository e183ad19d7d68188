import { Command } from 'commander';
import type { InputOptions } from '../../node/input/options.js';
import { matchRecorder, symbolsToText } from '../../search/match-record.js';
import { findMatches } from '../../search/query.js';
import { LineFinder } from '../../search/ruler.js';
import { examples, integer, jsonOption, withInputOptions } from '../options.js';
import { print, printJson, reportFound } from '../output.js';
import { parsePattern } from '../pattern-argument.js';
import { openSources } from '../sources.js';
import { safe } from '../terminal.js';

interface Flags extends InputOptions {
  json?: boolean;
  limit?: number;
}

async function run(pattern: string, sources: string[], flags: Flags): Promise<void> {
  const corpus = await openSources(sources, flags);
  const recordOf = matchRecorder(corpus);
  const lines = new LineFinder(corpus);
  const query = parsePattern(corpus.kind, pattern);
  let found = false;
  for (const match of findMatches(corpus, query, { limit: flags.limit })) {
    found = true;
    const record = recordOf(match);
    if (flags.json) {
      printJson(record);
      continue;
    }
    const { lineStart, lineEnd } = lines.find(match.document, match.start);
    const text = symbolsToText(
      corpus.kind,
      corpus.readOriginal(match.document, lineStart, lineEnd),
    );
    print(safe(`${record.name}:${record.line}:${record.column}:${text}`));
  }
  reportFound(found);
}

export function command(): Command {
  return withInputOptions(new Command('search'))
    .description('print each match as name:line:column:text')
    .argument('<pattern>', 'the text to find')
    .argument('<source...>', 'indexes, files or folders')
    .option('--limit <n>', 'stop after this many matches', integer(0))
    .addOption(jsonOption())
    .addHelpText('after', examples("suffixkit search 'spin_lock' my.sfx"))
    .action(run);
}
