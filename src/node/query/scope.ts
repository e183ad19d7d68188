// The options of a search in one corpus that follow from the command's flags.
import type { Corpus } from '../../search/corpus.js';
import type { CountingOptions } from '../../search/query/counting.js';
import type { Compiled, PatternFlags } from './compile-patterns.js';

/** Tells whether -g admits a document. Absent without that flag. */
export function documentFilter(
  corpus: Corpus,
  { admitsPath }: Compiled,
): ((document: number) => boolean) | undefined {
  let recent = { document: -1, isWanted: false };
  if (!admitsPath) return undefined;
  return (document) => {
    if (document === recent.document) return recent.isWanted;
    const { path, name } = corpus.label(document);
    recent = { document, isWanted: admitsPath(path ?? name ?? '') };
    return recent.isWanted;
  };
}

/** The patterns of a file are counted each for itself, and those of -e together. */
export function lineGroupsOf({ owners }: Compiled, flags: PatternFlags): number[] | undefined {
  return flags.file === undefined ? undefined : owners;
}

export function scopeOf(corpus: Corpus, compiled: Compiled, flags: PatternFlags): CountingOptions {
  return {
    isWanted: documentFilter(corpus, compiled),
    byLines: flags.lines,
    lineGroups: lineGroupsOf(compiled, flags),
  };
}
