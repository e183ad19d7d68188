// Lays out every command's help alike, in whatever order its options were added.
import { type Argument, type Command, Help, type HelpConfiguration, type Option } from 'commander';

/** These groups come last, in this order. A command's own groups come before them. */
const SHARED_GROUPS = ['Input options:', 'Resources:'];

/** A description, then any choices, then the default, whether the text or commander holds that. */
function describe({ description, argChoices, defaultValue }: Option | Argument): string {
  const [, text, written] = /^(.*?)(?: \(default: (.*)\))?$/s.exec(description) as RegExpExecArray;
  const fallback = written ?? defaultValue;
  const choices = argChoices
    ? `: ${argChoices.slice(0, -1).join(', ')} or ${argChoices.at(-1)}`
    : '';
  return text + choices + (fallback === undefined ? '' : ` (default: ${fallback})`);
}

export const HELP: HelpConfiguration = {
  groupItems<Item extends Command | Option>(
    all: Item[],
    visible: Item[],
    groupOf: (item: Item) => string,
  ): Map<string, Item[]> {
    const groups = [...new Help().groupItems(all, visible, groupOf)];
    return new Map(groups.sort(([a], [b]) => SHARED_GROUPS.indexOf(a) - SHARED_GROUPS.indexOf(b)));
  },
  optionDescription(option: Option): string {
    return describe(option) + (option.mandatory ? ' (required)' : '');
  },
  argumentDescription: describe,
};
