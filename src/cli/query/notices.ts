// Notices about queries that mean something else here than their authors are likely to think.
import type { Compiled, NamedPattern, PatternFlags } from '../../node/query/compile-patterns.js';
import { documentFilter } from '../../node/query/scope.js';
import { warn } from '../output/output.js';
import type { OpenedSource } from './opened-sources.js';

const BOUNDARY_BY_WIDE_LETTER =
  /\\b[([]*(\?:)?((?!\p{ASCII})[\p{L}\p{M}]|\\p)|((?!\p{ASCII})[\p{L}\p{M}]|\\p\{[^{}]*\})[)\]+*?]{0,4}\\b/u;

export function noticeOfRunOver(): void {
  warn(
    'a match ran over a line end, and is printed with the line where it starts; --lines keeps each match within its line',
  );
}

export function noticesOnPatterns(patterns: NamedPattern[], flags: PatternFlags): void {
  if (!flags.regex) return;
  const expressions = patterns.map(({ text }) => text.replaceAll('\\\\', '/'));
  if (expressions.some((expression) => /\\[<>]/.test(expression))) {
    warn('\\< and \\> match the signs < and > here, not the edges of a word; -w finds whole words');
  } else if (expressions.some((expression) => BOUNDARY_BY_WIDE_LETTER.test(expression))) {
    warn('\\b knows only the ASCII letters; -w finds whole words in any script');
  }
}

function admitsAny(source: OpenedSource, compiled: Compiled): boolean {
  if ('list' in source) return source.list.files.length > 0;
  const isWanted = documentFilter(source.corpus, compiled);
  for (let document = 0; document < source.corpus.documentCount; document++) {
    if (isWanted?.(document)) return true;
  }
  return false;
}

/** Says why nothing was found, where the cause lies in the query. */
export function explainNothing(
  sources: OpenedSource[],
  compiled: Compiled,
  flags: PatternFlags,
): void {
  if (compiled.admitsPath && !sources.some((source) => admitsAny(source, compiled))) {
    warn(
      '-g leaves no file to search; a glob with / must match from the start of a name, or begin with **/',
    );
  } else if (!flags.lines && compiled.terms.some((term) => term.mayBeEmpty)) {
    warn('matches of no characters are left out; with --lines they select their line');
  }
}
