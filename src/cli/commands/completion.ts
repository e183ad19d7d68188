import { Argument, Command } from 'commander';
import { examples } from '../arguments/options.js';
import { SCRIPTS } from '../completion/scripts.js';
import { vocabularyOf } from '../completion/vocabulary.js';
import { printText } from '../output/output.js';

function run(shell: keyof typeof SCRIPTS, _: unknown, self: Command): void {
  printText(SCRIPTS[shell](vocabularyOf(self.parent as Command)));
}

export function command(): Command {
  return new Command('completion')
    .description('print a script that completes commands and flags in a shell')
    .addArgument(new Argument('<shell>', 'the shell').choices(Object.keys(SCRIPTS)))
    .addHelpText(
      'after',
      examples(
        'source <(suffixkit completion bash)    # in ~/.bashrc',
        'source <(suffixkit completion zsh)     # in ~/.zshrc, after compinit',
        'suffixkit completion fish | source     # in ~/.config/fish/config.fish',
      ),
    )
    .action(run);
}
