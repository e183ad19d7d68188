// Completion scripts. They hold every word, so pressing Tab starts no process.
import type { CommandWords, Flag, Vocabulary } from './vocabulary.js';

function quoted(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

function namesOf(flags: Flag[]): string {
  return flags.flatMap((flag) => flag.names).join(' ');
}

function bashCase({ name, flags, choices }: CommandWords): string {
  const values = flags.flatMap(({ names, value }) => {
    if (value === 'none') return [];
    const action = Array.isArray(value) ? `words=${quoted(value.join(' '))}` : 'return';
    return `        ${names.join('|')}) ${action} ;;\n`;
  });
  return `    ${name})
      words=${quoted(choices?.join(' ') ?? '')}
      [[ $current == -* ]] && words=${quoted(namesOf(flags))}
      case $previous in
${values.join('')}      esac ;;
`;
}

function bash({ flags, commands }: Vocabulary): string {
  return `_suffixkit() {
  local current=\${COMP_WORDS[COMP_CWORD]} previous=\${COMP_WORDS[COMP_CWORD-1]} words=
  COMPREPLY=()
  # Bash splits --flag=value into three words.
  if [[ $current == = ]]; then current=
  elif [[ $previous == = ]]; then previous=\${COMP_WORDS[COMP_CWORD-2]}
  fi
  if ((COMP_CWORD == 1)); then
    words=${quoted(commands.map(({ name }) => name).join(' '))}
    [[ $current == -* ]] && words=${quoted(namesOf(flags))}
  else case \${COMP_WORDS[1]} in
${commands.map(bashCase).join('')}  esac
  fi
  COMPREPLY=($(compgen -W "$words" -- "$current"))
  return 0
}
complete -o default -F _suffixkit suffixkit
`;
}

function zshSpecs(flags: Flag[]): string[] {
  return flags.flatMap(({ names, description, value }) => {
    const action = Array.isArray(value)
      ? `(${value.join(' ')})`
      : value === 'path'
        ? '_files'
        : ' ';
    const about = `[${description.replace(/[\\[\]:]/g, '\\$&')}]`;
    return names.map((name) => {
      if (value === 'none') return quoted(name + about);
      return quoted(`*${name}${name.startsWith('--') ? '=' : '+'}${about}:value:${action}`);
    });
  });
}

function zshCase({ name, flags, choices }: CommandWords): string {
  const rest = choices ? `1:word:(${choices.join(' ')})` : '*:file:_files';
  const specs = [...zshSpecs(flags), quoted(rest)];
  return `    ${name}) _arguments -s -S \\\n      ${specs.join(' \\\n      ')} ;;\n`;
}

function zsh({ flags, commands }: Vocabulary): string {
  const listed = commands.map(({ name, description }) => quoted(`${name}:${description}`));
  return `#compdef suffixkit
_suffixkit() {
  if ((CURRENT == 2)); then
    local -a subcommands=(
      ${listed.join('\n      ')}
    )
    if [[ $PREFIX == -* ]]; then _arguments ${zshSpecs(flags).join(' ')}
    else _describe command subcommands
    fi
    return
  fi
  shift words
  ((CURRENT--))
  case $words[1] in
${commands.map(zshCase).join('')}  esac
}
# The script works from a folder in $fpath, and when it is sourced.
if [[ $funcstack[1] == _suffixkit ]]; then _suffixkit "$@"
else
  (($+functions[compdef])) || { autoload -Uz compinit && compinit; }
  compdef _suffixkit suffixkit
fi
`;
}

function fish({ flags, commands }: Vocabulary): string {
  const quote = (text: string): string => `'${text.replace(/[\\']/g, '\\$&')}'`;
  const line = (condition: string, rest: string): string =>
    `complete -c suffixkit -n ${quote(condition)} ${rest}\n`;
  const flagLine = (condition: string, { names, description, value }: Flag): string => {
    const spellings = names.map((name) =>
      name.replace(/^--?/, (dashes) => (dashes === '-' ? '-s ' : '-l ')),
    );
    const takes = Array.isArray(value)
      ? ` -x -a ${quote(value.join(' '))}`
      : { none: '', path: ' -r', text: ' -x' }[value];
    return line(condition, `${spellings.join(' ')}${takes} -d ${quote(description)}`);
  };
  const first = '__fish_use_subcommand';
  const lines = commands.flatMap(({ name, description, flags: own, choices }) => {
    const condition = `__suffixkit_runs ${name}`;
    return [
      line(first, `-f -a ${name} -d ${quote(description)}`),
      choices ? line(condition, `-f -a ${quote(choices.join(' '))}`) : '',
      ...own.map((flag) => flagLine(condition, flag)),
    ];
  });
  return `function __suffixkit_runs
    set -l words (commandline -opc)
    test "$words[2]" = $argv[1]
end
${flags.map((flag) => flagLine(first, flag)).join('')}${lines.join('')}`;
}

export const SCRIPTS: Record<'bash' | 'zsh' | 'fish', (vocabulary: Vocabulary) => string> = {
  bash,
  zsh,
  fish,
};
