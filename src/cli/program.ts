import { readFileSync } from 'node:fs';
import { Command } from 'commander';
import { examples } from './arguments/options.js';
import { HELP } from './help.js';
import { printText, warn, writeError } from './output/output.js';

type CommandModule = Promise<{ command(): Command }>;

/** In the order of `--help`. */
const COMMANDS: Record<string, () => CommandModule> = {
  index: () => import('./commands/index.js'),
  update: () => import('./commands/update.js'),
  remove: () => import('./commands/remove.js'),
  count: () => import('./commands/count.js'),
  search: () => import('./commands/search.js'),
  next: () => import('./commands/next.js'),
  repeats: () => import('./commands/repeats.js'),
  common: () => import('./commands/common.js'),
  dedup: () => import('./commands/dedup.js'),
  decontaminate: () => import('./commands/decontaminate.js'),
  overlap: () => import('./commands/overlap.js'),
  mums: () => import('./commands/mums.js'),
  align: () => import('./commands/align.js'),
  tree: () => import('./commands/tree.js'),
  info: () => import('./commands/info.js'),
  verify: () => import('./commands/verify.js'),
  serve: () => import('./commands/serve.js'),
  worker: () => import('./commands/worker.js'),
  completion: () => import('./commands/completion.js'),
};

const ABOUT_SOURCES = `
A SOURCE is an index, or files and folders read on the spot; - is standard input.
Exit status: 0 found or done, 1 nothing found, 2 error.`;

function version(): string {
  return JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8')).version;
}

/** What commander has to say about a command line, as one sentence. */
function usageSentence(message: string): string {
  return message
    .replace(/\s+/g, ' ')
    .replace(/^error: |\.? $/g, '')
    .replace(
      /^option '(?:-\w, )?(\S+) <\w+>' argument ('.*') is invalid\. (\w)/,
      (_, flag, value, initial) => `${flag} cannot be ${value}: ${initial.toLowerCase()}`,
    )
    .replace('. Expected ', ': expected ');
}

/** Makes commander report as the commands do: one sentence, and no exit of its own. */
function reportPlainly(command: Command, helpCommand: string): Command {
  const [first] = command.registeredArguments;
  const takesText = ['pattern', 'prefix', 'text', 'a'].includes(first?.name());
  return command
    .helpOption('-h, --help', 'print this help')
    .configureHelp(HELP)
    .exitOverride()
    .configureOutput({
      writeOut: printText,
      writeErr: writeError,
      outputError: (message: string): void => {
        const sentence = usageSentence(message);
        const mayBeText = takesText && /^unknown option '.*'$/.test(sentence);
        const mend = mayBeText ? 'put -- before text that starts with -, or ' : '';
        warn(`${sentence}; ${mend}see ${helpCommand} --help`);
      },
    });
}

/** Loads only the `requested` command where there is one, which keeps start-up short. */
export async function createProgram(requested: string | undefined): Promise<Command> {
  const program = reportPlainly(new Command('suffixkit'), 'suffixkit')
    .description('Index a text once, then count, find, compare and deduplicate its substrings.')
    .enablePositionalOptions()
    .version(version(), '-V, --version', 'print the version')
    .helpCommand('help [command]', 'print the help of a command')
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
  // `completion` describes all the others.
  const isAlone = requested && requested !== 'completion' && Object.hasOwn(COMMANDS, requested);
  const names = isAlone ? [requested] : Object.keys(COMMANDS);
  for (const name of names) {
    const module = await COMMANDS[name]();
    program.addCommand(reportPlainly(module.command(), `suffixkit ${name}`));
  }
  return program;
}
