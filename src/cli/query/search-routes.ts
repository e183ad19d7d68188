import type { Compiled, NamedPattern } from '../../node/query/compile-patterns.js';
import type { Kind } from '../../text/kind.js';
import { warn } from '../output/output.js';
import { indexedIfCheaper } from './index-if-cheaper.js';
import { noticeOfRunOver } from './notices.js';
import { separatorOf } from './printing/output-flags.js';
import { basesOf } from './printing/relative-names.js';
import { applyGlobs, type Route } from './routes.js';
import type { SearchFlags, SearchRun } from './search-run.js';
import { runJob } from './threads/run-job.js';

/** Prints the matches, and tells whether there were any. */
export async function searchRoutes(
  kind: Kind,
  routes: Route[],
  patterns: NamedPattern[],
  compiled: Compiled,
  flags: SearchFlags,
): Promise<boolean> {
  const remaining = flags.limit ?? Number.POSITIVE_INFINITY;
  const run: SearchRun = {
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
  for (const given of routes) {
    if (run.remaining === 0) break;
    applyGlobs(given, compiled);
    const route = await indexedIfCheaper(given, compiled);
    if ('list' in route) {
      await (await import('./streams/search-inputs.js')).searchInputs(route, run);
      continue;
    }
    const { stored } = route;
    const isRelative = flags.relative || (flags.vimgrep && stored);
    const { folder, manifest } = stored ?? {};
    const changed = new Float64Array(new SharedArrayBuffer(8)).fill(-1);
    const job = {
      command: 'search',
      patterns,
      flags,
      firstDocument: run.documentCount,
      hasRunOver: run.hasRunOver,
      watch: folder && manifest && !flags.quiet ? { folder, manifest, changed } : undefined,
      bases: isRelative ? (stored ? basesOf(stored) : []) : undefined,
    } as const;
    const result = runJob(route, job, compiled, {
      threads: flags.threads,
      limit: run.remaining,
      separator: separatorOf(flags),
      hasWritten: run.found,
    });
    run.found = result.hasWritten || result.remaining < run.remaining;
    run.remaining = result.remaining;
    if (changed[0] >= 0) change ??= { path: route.corpus.label(changed[0]).path, index: folder };
    run.documentCount += route.corpus.documentCount;
  }
  if (change)
    warn(`${change.path} has changed since it was indexed; run suffixkit update ${change.index}`);
  // An expression that names a line feed is meant to run over it.
  const isUnmeant = flags.regex && !patterns.some(({ text }) => /\\n|\n/.test(text));
  if (run.hasRunOver[0] === 1 && isUnmeant) noticeOfRunOver();
  return run.found;
}
