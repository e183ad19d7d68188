// Notices about a pattern that was taken literally, though it seems to have been meant otherwise.
import type { NamedPattern } from '../../node/query/compile-patterns.js';
import type { Kind } from '../../text/kind.js';
import { warn } from '../output/output.js';
import type { QueryFlags } from './flags.js';

const ONLY_CODES = /^[ACGTUNRYSWKMBDHV]+$/i;
/** N is left out, because sequences hold it too. */
const DEGENERATE = /[RYSWKMBDHV]/i;
const FILE_NAME = /\.(fa|fasta|fna|txt)$/i;
const REGEX_SIGNS = /\.[*+]|\\[bdsw]|\w\|\w|^\^\w|\[\w-\w/;

function noticeOnBases(texts: string[], flags: QueryFlags, found: boolean): string | undefined {
  if (!found && texts.length === 1 && FILE_NAME.test(texts[0])) {
    return 'the pattern was taken as a sequence; -f takes the patterns from a file';
  }
  const isPeptide = (text: string): boolean => /[^ACGTUN]/i.test(text);
  if (
    found &&
    flags.bothStrands &&
    !flags.iupac &&
    flags.molecule === 'mixed' &&
    texts.some(isPeptide)
  ) {
    return 'the sequences are of mixed kinds, and a protein has no minus strand; search the proteins without --both-strands';
  }
  const mayBeProtein = flags.molecule === 'protein' || flags.molecule === 'mixed';
  if (flags.iupac || flags.wildcard !== undefined || mayBeProtein) return undefined;
  const isDegenerate = (text: string): boolean =>
    ONLY_CODES.test(text) && (DEGENERATE.test(text) || (!found && /[ACGTU]N|N[ACGTU]/i.test(text)));
  return texts.some(isDegenerate)
    ? 'a letter such as R, Y or N matched only itself; --iupac reads it as a choice of bases'
    : undefined;
}

export function noticeOfForgottenFlag(
  kind: Kind,
  patterns: NamedPattern[],
  flags: QueryFlags & { fixedStrings?: boolean },
  found: boolean,
): void {
  if (flags.regex || flags.fixedStrings || flags.quiet) return;
  const texts = patterns.map(({ text }) => text);
  if (kind === 'dna') {
    const notice = noticeOnBases(texts, flags, found);
    if (notice) warn(notice);
  } else if (!found && flags.file === undefined && texts.some((text) => REGEX_SIGNS.test(text))) {
    warn('the pattern was taken as plain text; -E makes it a regular expression');
  }
}
