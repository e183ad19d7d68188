// The flags that say what search prints, and what follows from them.
import picocolors from 'picocolors';
import { Apart, FirstInLine, type Selector } from '../../../search/query/lines.js';
import { colors } from '../../output/terminal.js';

export interface OutputFlags {
  filesWithMatches?: boolean;
  count?: boolean;
  quiet?: boolean;
  lines?: boolean;
  onlyMatching?: boolean;
  vimgrep?: boolean;
  relative?: boolean;
  color?: 'auto' | 'always' | 'never';
  context?: number;
  beforeContext?: number;
  afterContext?: number;
  limit?: number;
  bed?: boolean;
  json?: boolean;
  regex?: boolean;
  file?: string;
  pattern?: string[];
}

export type Palette = typeof colors;

/** How many lines are printed on each side of a match. */
export interface Context {
  before: number;
  after: number;
}

/** What the column counts, if one is printed. */
export type ColumnUnit = 'characters' | 'bytes' | undefined;

export function paletteOf({ color = 'auto' }: OutputFlags): Palette {
  return color === 'auto' ? colors : picocolors.createColors(color === 'always');
}

export function contextOf(flags: OutputFlags): Context | undefined {
  const { context, beforeContext: before = context, afterContext: after = context } = flags;
  if (flags.filesWithMatches || flags.count || (before ?? after) === undefined) return undefined;
  return { before: before ?? 0, after: after ?? 0 };
}

export function columnUnitOf({ vimgrep, lines }: OutputFlags): ColumnUnit {
  if (vimgrep) return 'bytes';
  return lines ? undefined : 'characters';
}

/** What stands between the output of two printers. */
export function separatorOf(flags: OutputFlags): string {
  return contextOf(flags) && !flags.json ? `${paletteOf(flags).cyan('--')}\n` : '';
}

/** Chooses the matches that are printed. Absent where all are. */
export function selectorOf(flags: OutputFlags): Selector | undefined {
  if (!flags.lines || flags.filesWithMatches) return undefined;
  return flags.onlyMatching || flags.vimgrep ? new Apart(!flags.onlyMatching) : new FirstInLine();
}
