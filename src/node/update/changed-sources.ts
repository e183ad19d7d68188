// Tells whether the file behind a document has changed since it was indexed, at the cost of a stat.
import { type Stats, statSync } from 'node:fs';
import type { Corpus } from '../../search/corpus.js';
import { locate, systemPath } from '../input/paths.js';
import { type Batch, batchesByShard, type Manifest } from '../store/manifest.js';
import { fromList, readSourceList, type SourceStamp, stampFinder } from '../store/source-list.js';

/** So many are tried before the sources are taken to be all gone. */
const SAMPLED_SOURCES = 64;

function statOf(base: string, path: string): Stats | undefined {
  try {
    return statSync(systemPath(locate(base, path)), { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** Gives the path of a document's file if that has changed or gone. It never throws. */
export function changedSourceFinder(
  folder: string,
  manifest: Manifest,
  corpus: Corpus,
): (document: number) => string | undefined {
  const batches = batchesByShard(manifest);
  const finders = new Map<Batch, ((path: string) => SourceStamp | undefined) | undefined>();
  const stampOf = (batch: Batch, path: string): SourceStamp | undefined => {
    if (!finders.has(batch))
      finders.set(
        batch,
        fromList(batch, (entry) => stampFinder(folder, entry)),
      );
    return finders.get(batch)?.(path);
  };
  let isAnyLeft: boolean | undefined;
  const hasSources = (batch: Batch): boolean => {
    const files = fromList(batch, (entry) => readSourceList(folder, entry).files) ?? [];
    const step = Math.ceil(files.length / SAMPLED_SOURCES);
    return files.some(([path], at) => at % step === 0 && statOf(batch.base, path));
  };
  let recent: { batch: Batch; path: string } | undefined;
  return (document) => {
    if (isAnyLeft === false) return undefined;
    const batch = batches[corpus.pieceAtOffset(document, 0).shardIndex];
    const { path } = corpus.label(document);
    if (!batch.sources || path === undefined) return undefined;
    if (recent?.batch === batch && recent.path === path) return undefined;
    recent = { batch, path };
    const stats = statOf(batch.base, path);
    // No program can set this time back, so the list need not be read.
    if (stats && stats.ctimeMs <= batch.sources.lastChange) return undefined;
    const stamp = stampOf(batch, path);
    if (!stamp) return undefined;
    if (stats) return stats.size === stamp[1] && stats.mtimeMs === stamp[2] ? undefined : path;
    isAnyLeft ??= manifest.batches.some(hasSources);
    return isAnyLeft ? path : undefined;
  };
}
