// The arguments that count and search share.
import { type Command, Option } from 'commander';
import type { InputOptions } from '../../node/input/options.js';
import type { NamedPattern, PatternFlags } from '../../node/query/compile-patterns.js';
import type { Kind } from '../../text/kind.js';
import { ABOUT_SOURCE, integer } from '../arguments/options.js';

export interface QueryFlags extends InputOptions, PatternFlags {
  json?: boolean;
  threads?: number;
}

export interface QueueFlags {
  queue?: string;
  tempDir?: string;
}

const NOT_WITH_REGEX = ['wildcard', 'mismatches', 'errors', 'bothStrands', 'iupac'] as const;

export function withQueryArguments(command: Command): Command {
  const options = [
    new Option('-i, --ignore-case', 'ignore case, in any script'),
    new Option('-E, --regex', 'the pattern is a JavaScript regular expression').conflicts([
      ...NOT_WITH_REGEX,
    ]),
    new Option('--wildcard <char>', 'this character of the pattern matches any one'),
    new Option('--mismatches <k>', 'allow up to k substitutions').argParser(integer(0)),
    new Option('--errors <k>', 'allow up to k substitutions, insertions and deletions')
      .argParser(integer(0))
      .conflicts('mismatches'),
    new Option('-f, --file <file>', 'take the patterns from a file, one per line'),
    new Option('--both-strands', 'DNA: find the reverse complement too'),
    new Option('--iupac', 'DNA: the pattern has degenerate bases, such as R and N'),
  ];
  for (const option of options) command.addOption(option.helpGroup('Query options:'));
  return command
    .usage('[options] <pattern | -f file> <source...>')
    .argument('[pattern]', 'what to find; put -- before one that starts with -')
    .argument('[source...]', ABOUT_SOURCE);
}

export function isExact(flags: QueryFlags): boolean {
  const names = ['ignoreCase', 'regex', ...NOT_WITH_REGEX] as const;
  return names.every((name) => flags[name] === undefined);
}

/** With a file of patterns, the first argument is a source too. */
export function sourcePaths(
  first: string | undefined,
  rest: string[],
  flags: QueryFlags,
): string[] {
  if (first === undefined && flags.file === undefined) {
    throw new TypeError('give a pattern, or -f and a file of them, and then what to search');
  }
  const paths = flags.file === undefined || first === undefined ? rest : [first, ...rest];
  if (paths.length === 0) {
    throw new TypeError(
      'give a source to search: an index, a file, a folder, or - for standard input',
    );
  }
  if (flags.file === '-' && paths.includes('-')) {
    throw new TypeError('standard input cannot hold both the patterns and the text');
  }
  return paths;
}

/** The pattern argument, or the patterns of -f. */
export async function readPatterns(
  argument: string | undefined,
  kind: Kind,
  flags: QueryFlags,
): Promise<NamedPattern[]> {
  if (flags.file === undefined) return [{ name: argument ?? '', text: argument ?? '' }];
  return (await import('./pattern-file.js')).readPatternFile(flags.file, kind);
}
