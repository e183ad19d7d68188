// Lays out every command's help alike, in whatever order its options were added.
import { type Command, Help, type HelpConfiguration, type Option } from 'commander';

/** These groups come last, in this order. A command's own groups come before them. */
const SHARED_GROUPS = ['Input options:', 'Resources:'];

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
    return new Help().optionDescription(option) + (option.mandatory ? ' (required)' : '');
  },
};
