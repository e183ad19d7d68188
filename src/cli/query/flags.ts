// The arguments that count and search share.
import { type Command, Option } from 'commander';
import type { InputOptions } from '../../node/input/options.js';
import type { NamedPattern, PatternFlags } from '../../node/query/compile-patterns.js';
import { hasLines, type Kind, widthOfKind } from '../../text/kind.js';
import { ABOUT_SOURCE, integer, repeatable } from '../arguments/options.js';
import { warn } from '../output/output.js';

export interface QueryFlags extends InputOptions, PatternFlags {
  pattern?: string[];
  smartCase?: boolean;
  quiet?: boolean;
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
    new Option('-S, --smart-case', 'ignore case unless the pattern has a capital'),
    new Option('-w, --word-regexp', 'find only whole words, in any script'),
    new Option('--lines', 'as grep: no match leaves its line, and a line counts once'),
    new Option('-E, --regex', 'the pattern is a JavaScript regular expression').conflicts([
      ...NOT_WITH_REGEX,
    ]),
    new Option('--wildcard <char>', 'this character of the pattern matches any one'),
    new Option('--mismatches <k>', 'allow up to k substitutions').argParser(integer(0)),
    new Option('--errors <k>', 'allow up to k substitutions, insertions and deletions')
      .argParser(integer(0))
      .conflicts('mismatches'),
    new Option('-e, --pattern <pattern>', 'a pattern to find; repeat it for several').argParser(
      repeatable,
    ),
    new Option('-f, --file <file>', 'take the patterns from a file, one per line'),
    new Option(
      '-g, --glob <glob>',
      'search only these files, or with ! not these; repeat it for several',
    ).argParser(repeatable),
    new Option('--both-strands', 'DNA: find the reverse complement too'),
    new Option('--iupac', 'DNA: the pattern has degenerate bases, such as R and N'),
  ];
  for (const option of options) command.addOption(option.helpGroup('Query options:'));
  const redundant = [
    new Option('-F, --fixed-strings', 'the pattern is plain text').conflicts('regex'),
    new Option('-n, --line-number', 'print line numbers'),
    new Option('-H, --with-filename', 'print names'),
    new Option('-r, --recursive', 'search folders whole'),
  ];
  for (const option of redundant)
    command.addOption(option.helpGroup('Flags of grep that change nothing:'));
  return command
    .option('-q, --quiet', 'print nothing; the exit status tells whether there is a match')
    .usage('[options] <pattern | -e pattern | -f file> <source...>')
    .argument('[pattern]', 'what to find; put -- before one that starts with -')
    .argument('[source...]', ABOUT_SOURCE);
}

export function isExact(flags: QueryFlags): boolean {
  const names = ['ignoreCase', 'regex', 'wordRegexp', 'lines', 'glob', ...NOT_WITH_REGEX] as const;
  return names.every((name) => flags[name] === undefined);
}

/** With -e or -f, the first argument is a source too. */
export function sourcePaths(
  first: string | undefined,
  rest: string[],
  flags: QueryFlags,
): string[] {
  const hasPatterns = (flags.file ?? flags.pattern) !== undefined;
  if (first === undefined && !hasPatterns) {
    throw new TypeError('give a pattern, or -f and a file of them, and then what to search');
  }
  const paths = !hasPatterns || first === undefined ? rest : [first, ...rest];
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

/** The pattern argument, or the patterns of -e and -f. */
export async function readPatterns(
  argument: string | undefined,
  kind: Kind,
  flags: QueryFlags,
): Promise<NamedPattern[]> {
  const { file, pattern = file === undefined ? [argument ?? ''] : [] } = flags;
  const given = [...new Set(pattern)].map((text) => ({ name: text, text }));
  if (file === undefined) return given;
  const listed = await (await import('./pattern-file.js')).readPatternFile(file, kind);
  if (listed.length === 0) warn(`${file === '-' ? 'standard input' : file} holds no patterns`);
  return given.concat(listed);
}

/** In an expression, the letters of escapes such as `\S` and `\p{Lu}` are no capitals. */
function hasCapital(text: string, isRegex: boolean | undefined): boolean {
  const escapes = /\\(?:[pPu]\{[^{}]*\}|x\w\w|u\w{4}|.)|\(\?<\w+>/gs;
  return /[\p{Lu}\p{Lt}]/u.test(isRegex ? text.replace(escapes, '') : text);
}

/** Checks the flags against what is searched, and sets those that others imply. */
export function settleFlags(kind: Kind, patterns: NamedPattern[], flags: QueryFlags): void {
  if (flags.lines && !hasLines(kind)) {
    const held = kind === 'dna' ? 'sequences' : 'tokens';
    throw new TypeError(
      `--lines needs text or bytes, as ${held} have no lines; search -l lists the documents that match`,
    );
  }
  if (flags.smartCase && widthOfKind(kind) === 1) {
    if (!patterns.some(({ text }) => hasCapital(text, flags.regex))) flags.ignoreCase = true;
  }
  if (flags.glob) flags.folder = process.cwd();
}
