// Plain files are indexed on the spot for a batch that would take longer to scan for than to sort.

import type { Compiled } from '../../node/query/compile-patterns.js';
import { TermsScanner } from '../../search/query/terms/scan-terms.js';
import { warn } from '../output/output.js';
import type { OpenedSource } from './opened-sources.js';

/** For a symbol, in nanoseconds: twice a sort, as some terms may need a scan even then. */
const INDEXING_COST = 100;
/** Less is scanned before the lookups would be done, and more takes over a gigabyte. */
const SIZES = { least: 2 ** 18, most: 2 ** 28 };

class TooLarge extends Error {}

export async function indexedIfCheaper(
  source: OpenedSource,
  compiled: Compiled,
): Promise<OpenedSource> {
  // The index would hold the files that -g rejects too.
  if (!('list' in source) || compiled.admitsPath) return source;
  const { files, kind } = source.list;
  const bytes = files.reduce((sum, file) => sum + file.size, 0);
  if (bytes < SIZES.least || bytes > SIZES.most || files.some((file) => file.pipe)) return source;
  if (new TermsScanner(kind, compiled.terms).cost < INDEXING_COST) return source;
  const { indexInMemory } = await import('../sources/index-in-memory.js');
  try {
    const limit = { bytes: SIZES.most, error: (): Error => new TooLarge() };
    const { corpus, notices } = await indexInMemory(source.inputs, source.options, limit);
    for (const notice of notices) warn(notice);
    return { corpus };
  } catch (error) {
    // Compressed files turn out larger than they look.
    if (error instanceof TooLarge) return source;
    throw error;
  }
}
