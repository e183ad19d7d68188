import type { Compiled, NamedPattern } from '../../node/query/compile-patterns.js';
import type { Kind } from '../../text/kind.js';
import { warn } from '../output/output.js';
import { indexedIfCheaper } from './index-if-cheaper.js';
import { noticeOfRunOver } from './notices.js';
import { applyGlobs, type OpenedSource } from './opened-sources.js';
import { separatorOf } from './printing/output-flags.js';
import { basesOf } from './printing/relative-names.js';
import type { SearchFlags, SearchState } from './search-state.js';
import { runJob } from './threads/run-job.js';

/** Prints the matches, and tells whether there were any. */
export async function searchSources(
  kind: Kind,
  sources: OpenedSource[],
  patterns: NamedPattern[],
  compiled: Compiled,
  flags: SearchFlags,
): Promise<boolean> {
  const remaining = flags.limit ?? Number.POSITIVE_INFINITY;
  const state: SearchState = {
    kind,
    patterns,
    compiled,
    flags,
    hasRunOver: new Int32Array(new SharedArrayBuffer(4)),
    remaining,
    documentCount: 0,
    found: false,
  };
  let change: { path?: string; index?: string } | undefined;
  for (const given of sources) {
    if (state.remaining === 0) break;
    applyGlobs(given, compiled);
    if ('list' in given) (await import('./skip-output.js')).skipOutput(given.list);
    const source = await indexedIfCheaper(given, compiled);
    if ('list' in source) {
      await (await import('./streams/search-inputs.js')).searchInputs(source, state);
      continue;
    }
    const { stored } = source;
    const isRelative = flags.relative || (flags.vimgrep && stored);
    const { folder, manifest } = stored ?? {};
    const changed = new Float64Array(new SharedArrayBuffer(8)).fill(-1);
    const job = {
      command: 'search',
      patterns,
      flags,
      firstDocument: state.documentCount,
      hasRunOver: state.hasRunOver,
      watch: folder && manifest && !flags.quiet ? { folder, manifest, changed } : undefined,
      bases: isRelative ? (stored ? basesOf(stored) : []) : undefined,
    } as const;
    const result = runJob(source, job, compiled, {
      threads: flags.threads,
      limit: state.remaining,
      separator: separatorOf(flags),
      hasWritten: state.found,
    });
    state.found = result.hasWritten || result.remaining < state.remaining;
    state.remaining = result.remaining;
    if (changed[0] >= 0) change ??= { path: source.corpus.label(changed[0]).path, index: folder };
    state.documentCount += source.corpus.documentCount;
  }
  if (change)
    warn(`${change.path} has changed since it was indexed; run suffixkit update ${change.index}`);
  // An expression that names a line feed is meant to run over it.
  const isUnmeant = flags.regex && !patterns.some(({ text }) => /\\n|\n/.test(text));
  if (state.hasRunOver[0] === 1 && isUnmeant) noticeOfRunOver();
  return state.found;
}
