import { SuffixkitError } from '../base/errors.js';
import type { Kind } from '../text/kind.js';
import { STANDARD_INPUT, shownPath } from './input/paths.js';
import { isIndex } from './store/stored-index.js';

/** An index, or a run of other arguments, which are read as input. */
export type Source = { index: string } | { inputs: string[] };

export function groupSources(paths: string[]): Source[] {
  const sources: Source[] = [];
  for (const path of paths) {
    const last = sources.at(-1);
    if (path !== STANDARD_INPUT && isIndex(path)) sources.push({ index: path });
    else if (last && 'inputs' in last) last.inputs.push(path);
    else sources.push({ inputs: [path] });
  }
  return sources;
}

function nameOfSource(source: Source): string {
  return shownPath('index' in source ? source.index : source.inputs[0]);
}

/** Gives a check that refuses a source of another kind than the first one that it was shown. */
export function sameKindCheck(): (source: Source, kind: Kind) => void {
  let first: { source: Source; kind: Kind } | undefined;
  return (source, kind) => {
    first ??= { source, kind };
    if (kind === first.kind) return;
    throw new SuffixkitError(
      'INDEX_MISMATCH',
      `${nameOfSource(first.source)} holds ${first.kind} and ${nameOfSource(source)} holds ${kind}; use them one at a time`,
    );
  };
}
