// What count and search make of flags that come from grep and ripgrep, but are not theirs.
import { Command, type ParseOptionsResult } from 'commander';

export const COLOR_CHOICES = ['auto', 'always', 'never'] as const;

/** Flags, and what to say after the one that was given. */
const ANSWERS: [string, string][] = [
  [
    '-v --invert-match',
    'is not supported, as an index finds only what is there; pipe the output through grep -v',
  ],
  ['-L --files-without-match', 'is not supported; -l lists the documents that do match'],
  ['-x --line-regexp', "is not supported; give --lines -E '^PATTERN$'"],
  [
    '-P --perl-regexp --pcre2 -G --basic-regexp --extended-regexp',
    "is not supported; -E takes a regular expression in JavaScript's syntax",
  ],
  ['--regexp', 'is spelled -e here, with -E for a regular expression'],
  ['-m --max-count', 'is not supported; search --limit N stops after N matches in all'],
  ['--include --iglob -t --type', "is not supported; -g '*.c' chooses files"],
  [
    '--exclude --exclude-dir -T --type-not',
    "is not supported; -g '!NAME' leaves out files and folders",
  ],
  [
    '-s --case-sensitive --no-ignore-case',
    'is not needed, as case counts unless -i or -S is given',
  ],
  ['-U --multiline', 'is not needed, as a match may run over line ends unless --lines is given'],
  [
    '-a --text --binary --binary-files',
    'is not supported; --format bytes reads every file as it is',
  ],
  ['-I', 'is not needed, as binary files beside text are skipped'],
  ['-u --unrestricted --no-ignore', 'is not supported; --no-gitignore reads ignored files too'],
  ['--hidden', 'is not needed, as hidden files are read, but for .git'],
  ['-z --search-zip', 'is not needed, as gzip and zstd files are always decompressed'],
  ['-R --dereference-recursive', 'is not needed, as folders are always searched whole'],
  ['-b --byte-offset', 'is not supported; search --json gives byteStart and byteEnd'],
  ['-Z -0 --null --null-data', 'is not supported; --json gives names that are safe to parse'],
  [
    '-N --no-line-number --no-filename',
    'is not supported; search --json gives the parts of a result apart',
  ],
  ['--column --no-heading', 'is not needed, as search prints name:line:column:text'],
  ['--count-matches', 'is spelled search -c -o here'],
  ['--colour', 'is spelled --color here'],
  ['-j', 'is spelled --threads here'],
  ['--replace', 'is not supported, as a search changes no text'],
  ['-c --count', 'belongs to search, where it counts for each document'],
  [
    '-l --files-with-matches -o --only-matching -A --after-context -B --before-context -C --context --color --vimgrep --relative --limit --bed',
    'belongs to search, as count prints only numbers',
  ],
];

function answerTo(argument: string): string | undefined {
  if (/^-\d+$/.test(argument) && argument !== '-0') return undefined;
  const flag = argument.startsWith('--') ? argument.split('=', 1)[0] : argument.slice(0, 2);
  const answer = ANSWERS.find(([flags]) => flags.split(' ').includes(flag))?.[1];
  const mend = flag === argument ? '' : '; put -- before text that starts with -';
  return answer && `${flag} ${answer}${flag.length === 2 ? mend : ''}`;
}

export class QueryCommand extends Command {
  override parseOptions(args: string[]): ParseOptionsResult {
    const end = args.includes('--') ? args.indexOf('--') : args.length;
    // grep's `--color` stands alone and ripgrep's takes a word, so only those words are its value.
    const isBareColor = (at: number): boolean =>
      args[at] === '--color' &&
      at < end &&
      args[at - 1] !== '-e' &&
      !COLOR_CHOICES.some((choice) => choice === args[at + 1]);
    const parsed = super.parseOptions(
      args.map((argument, at) => (isBareColor(at) ? '--color=auto' : argument)),
    );
    const wantsHelp = parsed.unknown.includes('--help');
    const answer = parsed.unknown.length > 0 && !wantsHelp && answerTo(parsed.unknown[0]);
    if (answer) throw new TypeError(answer);
    return parsed;
  }
}
