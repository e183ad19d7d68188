import { Command } from 'commander';
import type { InputOptions } from '../../node/input/options.js';
import { countMatches } from '../../search/query.js';
import { examples, jsonOption, withInputOptions } from '../options.js';
import { print, printJson, reportFound } from '../output.js';
import { parsePattern } from '../pattern-argument.js';
import { openSources } from '../sources.js';

interface Flags extends InputOptions {
  json?: boolean;
}

async function run(pattern: string, sources: string[], flags: Flags): Promise<void> {
  const corpus = await openSources(sources, flags);
  const count = countMatches(corpus, parsePattern(corpus.kind, pattern));
  if (flags.json) printJson({ count });
  else print(String(count));
  reportFound(count > 0);
}

export function command(): Command {
  return withInputOptions(new Command('count'))
    .description('count the matches of a pattern')
    .argument('<pattern>', 'the text to count')
    .argument('<source...>', 'indexes, files or folders')
    .addOption(jsonOption())
    .addHelpText('after', examples("suffixkit count 'spin_lock' my.sfx"))
    .action(run);
}
