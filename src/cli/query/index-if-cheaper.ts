// Plain files are indexed on the spot for a batch that would take longer to scan for than to sort.

import { knownBytes } from '../../node/input/input-file.js';
import type { Compiled } from '../../node/query/compile-patterns.js';
import { TermsScanner } from '../../search/query/terms/scan-terms.js';
import type { OpenedFiles, OpenedSource } from './opened-sources.js';

/** For a symbol, in nanoseconds: twice a sort, as some terms may need a scan even then. */
const INDEXING_COST = 100;
/** Less is scanned before the lookups would be done, and more takes over a gigabyte. */
const SIZES = { least: 2 ** 18, most: 2 ** 28 };

class TooLarge extends Error {}

export function isCheaperToIndex(source: OpenedFiles, compiled: Compiled): boolean {
  const { files, kind } = source.list;
  // The index would hold the files that -g rejects too, and a pipe cannot be read again.
  if (compiled.admitsPath || files.some((file) => file.pipe)) return false;
  return (
    knownBytes(files) >= SIZES.least && new TermsScanner(kind, compiled.terms).cost >= INDEXING_COST
  );
}

export async function indexedIfCheaper(
  source: OpenedSource,
  compiled: Compiled,
): Promise<OpenedSource> {
  if (!('list' in source) || knownBytes(source.list.files) > SIZES.most) return source;
  if (!isCheaperToIndex(source, compiled)) return source;
  const { indexInMemory } = await import('../sources/index-in-memory.js');
  try {
    const limit = { bytes: SIZES.most, error: (): Error => new TooLarge() };
    return { corpus: await indexInMemory(source.inputs, source.options, limit) };
  } catch (error) {
    // Compressed files turn out larger than they look.
    if (error instanceof TooLarge) return source;
    throw error;
  }
}
