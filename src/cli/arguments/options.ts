// Flags and value parsers that several commands share.
import { Argument, type Command, InvalidArgumentError, Option } from 'commander';
import { FORMATS } from '../../node/input/options.js';

/** For `addHelpText('after', ...)`. */
export function examples(...lines: string[]): string {
  return `\nExamples:\n${lines.map((line) => `  ${line}`).join('\n')}`;
}

/** A parser of whole numbers within bounds. */
export function integer(least: number, most?: number): (value: string) => number {
  return (value) => {
    const number = /^\d+$/.test(value) ? Number(value) : Number.NaN;
    if (number >= least && number <= (most ?? Number.MAX_SAFE_INTEGER)) return number;
    const range = most === undefined ? `of at least ${least}` : `from ${least} to ${most}`;
    throw new InvalidArgumentError(`Give a whole number ${range}.`);
  };
}

/** Bytes, from `4096`, `256M` or `1.5G`. The units are powers of 1024. */
export function size(value: string): number {
  const parts = /^(\d+(?:\.\d+)?) ?(?:([kmgt])i?)?b?$/i.exec(value);
  const unit = 1024 ** ' kmgt'.indexOf(parts?.[2]?.toLowerCase() ?? ' ');
  const bytes = Math.floor(Number(parts?.[1]) * unit);
  if (Number.isSafeInteger(bytes)) return bytes;
  throw new InvalidArgumentError('Give a size such as 64K, 256M or 2G.');
}

/** A path to write to. Taken as a name, the `-` that means standard output would make a stray file. */
export function outputPath(value: string): string {
  if (value !== '' && value !== '-') return value;
  throw new InvalidArgumentError('Give a path.');
}

/** The parser of a flag that may be given several times. */
export function repeatable(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

export const ABOUT_SOURCE = 'indexes, files or folders; - is standard input';

export function sourceArgument(): Argument {
  return new Argument('<source...>', ABOUT_SOURCE);
}

export function jsonOption(): Option {
  return new Option('--json', 'print JSON Lines');
}

/** Adds the flags of `InputOptions`, under the same names. Call it last, so that they come last. */
export function withInputOptions(command: Command): Command {
  const options = [
    new Option('--format <format>', 'how files become documents (default: auto)').choices(FORMATS),
    new Option(
      '--field <name>',
      'a field or column with text, such as a.b or a.*.b; repeat it for several (default: text)',
    ).argParser(repeatable),
    new Option('--id-field <name>', 'name each record by this field or column'),
    new Option('--separator <token>', 'end a document at this token').argParser(
      integer(0, 2 ** 32 - 1),
    ),
    new Option('--encoding <name>', 'the encoding of text files (default: utf-8)'),
    new Option('--skip-bad-records', 'skip and count malformed records'),
    new Option('--no-gitignore', 'read the files that .gitignore lists too'),
  ];
  for (const option of options) command.addOption(option.helpGroup('Input options:'));
  return command;
}
