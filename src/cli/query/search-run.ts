import type { Compiled, NamedPattern, PatternFlags } from '../../node/query/compile-patterns.js';
import type { Kind } from '../../text/kind.js';
import { indexedIfCheaper } from './index-if-cheaper.js';
import { type OutputFlags, separatorOf } from './printing/printers.js';
import type { Route } from './routes.js';
import { runJob } from './threads/run-job.js';

export interface SearchFlags extends PatternFlags, OutputFlags {
  threads?: number;
}

/** One search over all its sources. Documents are numbered, and the limit is spent, across them. */
export interface SearchRun {
  readonly kind: Kind;
  readonly patterns: NamedPattern[];
  readonly compiled: Compiled;
  readonly flags: SearchFlags;
  remaining: number;
  documentCount: number;
  found: boolean;
}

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
    remaining,
    documentCount: 0,
    found: false,
  };
  for (const given of routes) {
    if (run.remaining === 0) break;
    const route = await indexedIfCheaper(given, compiled.terms);
    if ('list' in route) {
      await (await import('./streams/search-inputs.js')).searchInputs(route, run);
      continue;
    }
    const job = { command: 'search', patterns, flags, firstDocument: run.documentCount } as const;
    const result = runJob(route, job, compiled, {
      threads: flags.threads,
      limit: run.remaining,
      separator: separatorOf(flags),
      hasWritten: run.found,
    });
    run.remaining = result.remaining;
    run.found = result.hasWritten;
    run.documentCount += route.corpus.documentCount;
  }
  return run.found;
}
