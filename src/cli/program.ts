import { readFileSync } from 'node:fs';
import { Command } from 'commander';
import { examples } from './options.js';
import { printText, warn } from './output.js';

/** In the order of `--help`. Each has a file in commands/ that exports `command()`. */
const COMMANDS = [
  'index',
  'count',
  'search',
  'next',
  'repeats',
  'common',
  'dedup',
  'overlap',
  'mums',
  'align',
  'tree',
  'info',
  'verify',
  'serve',
  'worker',
];

const ABOUT_SOURCES = `
A SOURCE is an index, or files and folders read on the spot; - is standard input.
Exit status: 0 found or done, 1 nothing found, 2 error.`;

function version(): string {
  return JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8')).version;
}

/** Makes commander report as the commands do: one sentence, and no exit of its own. */
function reportPlainly(command: Command, helpCommand: string): Command {
  return command.exitOverride().configureOutput({
    writeOut: printText,
    outputError: (message: string): void => {
      const sentence = message.replace(/^error: /, '').replace(/\s+/g, ' ');
      warn(`${sentence.replace(/\.? $/, '')}; see ${helpCommand} --help`);
    },
  });
}

/** Loads only the `requested` command where there is one, which keeps start-up short. */
export async function createProgram(requested: string | undefined): Promise<Command> {
  const program = reportPlainly(new Command('suffixkit'), 'suffixkit')
    .description('Index a text once, then count, find, compare and deduplicate its substrings.')
    .enablePositionalOptions()
    .version(version())
    .addHelpText('after', ABOUT_SOURCES)
    .addHelpText(
      'after',
      examples(
        'suffixkit index src -o my.sfx',
        "suffixkit search 'spin_lock' my.sfx",
        "suffixkit count -i 'todo' notes.txt",
        'suffixkit search --help',
      ),
    );
  const names = requested && COMMANDS.includes(requested) ? [requested] : COMMANDS;
  for (const name of names) {
    const module: { command(): Command } = await import(`./commands/${name}.js`);
    program.addCommand(reportPlainly(module.command(), `suffixkit ${name}`));
  }
  return program;
}
