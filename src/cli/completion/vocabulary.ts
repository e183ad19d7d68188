// What can be typed, read from the commands themselves, so that completion never falls behind them.
import type { Command, Option } from 'commander';

export interface Flag {
  /** Such as `-i` and `--ignore-case`. */
  names: string[];
  description: string;
  /** What follows it: nothing, a path, anything else, or one of some words. */
  value: 'none' | 'path' | 'text' | string[];
}

export interface CommandWords {
  name: string;
  description: string;
  flags: Flag[];
  /** Absent where the arguments are paths. */
  choices?: string[];
}

export interface Vocabulary {
  flags: Flag[];
  commands: CommandWords[];
}

const NOT_A_PATH =
  /[<[](n|k|size|seconds|score|port|host|url|name|char|token|pattern|glob|text)[>\]]/;

function flagOf({ short, long, description, required, argChoices, flags }: Option): Flag {
  const names = [short, long].filter((name) => name !== undefined);
  if (!required) return { names, description, value: 'none' };
  return { names, description, value: argChoices ?? (NOT_A_PATH.test(flags) ? 'text' : 'path') };
}

export function vocabularyOf(program: Command): Vocabulary {
  const help = program.createHelp();
  const names = program.commands.map((command) => command.name());
  return {
    flags: help.visibleOptions(program).map(flagOf),
    commands: help.visibleCommands(program).map((command) => ({
      name: command.name(),
      description: command.description(),
      flags: help.visibleOptions(command).map(flagOf),
      choices: command.name() === 'help' ? names : command.registeredArguments[0]?.argChoices,
    })),
  };
}
