// Each shell is asked what it would complete.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { folderWith, suffixkit } from '../support/command.js';

/** Each takes the typed line as its first argument, and prints the words that are offered. */
const PROBES = {
  bash: `source ./script; read -ra COMP_WORDS <<< "$1"; COMP_CWORD=$((\${#COMP_WORDS[@]} - 1))
    _suffixkit; ((\${#COMPREPLY[@]})) && echo "\${COMPREPLY[@]}" || compgen -f "\${COMP_WORDS[-1]}"`,
  fish: 'source ./script; complete -C $argv[1] | cut -f1',
  // zsh completes only in its line editor, so it is typed into, and the line is then echoed.
  zsh: `zmodload zsh/zpty; zpty shell zsh -f
    zpty -w shell 'autoload compinit; compinit -u -D; source ./script; suffixkit() { echo "<$@[-1]>" }'
    zpty -w shell "$1"$'\\t'; zpty -r shell output '*<[-a-z.]*>*'; zpty -d shell
    output=\${output##*<}; echo \${output%%>*}`,
};

it.each(['bash', 'zsh', 'fish'])('%s completes commands, flags, choices and files', (shell) => {
  const cwd = folderWith({ 'notes.txt': '' });
  writeFileSync(join(cwd, 'script'), suffixkit(cwd, ['completion', shell]).stdout);
  for (const [typed, completed] of [
    ['sea', 'search'],
    ['search --vim', '--vimgrep'],
    ['index --shard', '--shard-size'],
    ['search --color al', 'always'],
    ['count index --format fastq -f no', 'notes.txt'],
    ['search -i x no', 'notes.txt'],
    ['completion z', 'zsh'],
    ['help ver', 'verify'],
  ]) {
    const args = ['-c', PROBES[shell], ...(shell === 'fish' ? [] : [shell]), `suffixkit ${typed}`];
    const env = { ...process.env, HOME: cwd };
    const output = execFileSync(shell, args, { cwd, env, encoding: 'utf8', timeout: 30_000 });
    expect(output.trim(), typed).toBe(completed);
  }
});
