import { moleculeOf } from '../../search/molecule.js';
import { type Layout, readHeader, versionOfLayout } from '../../search/shard/shard-format.js';
import type { Reading } from '../../text/document-label.js';
import { type Kind, widthOfKind } from '../../text/kind.js';
import type { Molecule } from '../../text/molecule.js';
import { encodeManifest, sourceListsOf, versionOf } from './manifest.js';
import type { StoredIndex } from './stored-index.js';

export interface IndexInfo {
  /** Of the stored format. */
  version: number;
  kind: Kind;
  /** What the sequences are made of. Only the kind `dna` has it. */
  molecule?: Molecule;
  /** A compact index is smaller than its text, and a plain one is quicker to search. */
  layout: Layout;
  documents: number;
  /** The size of the documents: UTF-8 for text. */
  bytes: number;
  /** The size of the index on disk. */
  indexBytes: number;
  shards: number;
  /** Each way in which input files were read, with the documents that it gave. */
  inputs: (Reading & { documents: number })[];
  /** What the builds left out, counted by reason. */
  skipped: Record<string, number>;
}

function inputsOf({ corpus }: StoredIndex): IndexInfo['inputs'] {
  const inputs = new Map<string, IndexInfo['inputs'][number]>();
  for (const [shardIndex, shard] of corpus.shards.entries()) {
    const documentsByReading = new Map<Reading | undefined, number>();
    const removed = corpus.removedIn(shardIndex);
    // A continued document was counted in the shard where it began.
    let start = corpus.piece(shardIndex, 0).offset > 0 ? 1 : 0;
    let open: Reading | undefined;
    const closeRun = (end: number): void => {
      if (end <= start) return;
      documentsByReading.set(
        open,
        (documentsByReading.get(open) ?? 0) + removed.leftBefore(end) - removed.leftBefore(start),
      );
      start = end;
    };
    for (const { piece, reading } of shard.labels.readings()) {
      closeRun(piece);
      open = reading;
    }
    closeRun(shard.pieceCount);
    for (const [reading, documents] of documentsByReading) {
      if (!reading || documents === 0) continue;
      const key = JSON.stringify(reading);
      inputs.set(key, { ...reading, documents: documents + (inputs.get(key)?.documents ?? 0) });
    }
  }
  return [...inputs.values()];
}

export function describeIndex(stored: StoredIndex): IndexInfo {
  const { corpus, manifest, storages } = stored;
  const skipped = new Map<string, number>();
  for (const batch of manifest?.batches ?? []) {
    for (const [reason, count] of Object.entries(batch.skipped ?? {})) {
      skipped.set(reason, (skipped.get(reason) ?? 0) + count);
    }
  }
  const manifestBytes = manifest
    ? [...new Map(sourceListsOf(manifest).map(({ file, bytes }) => [file, bytes])).values()].reduce(
        (sum, bytes) => sum + bytes,
        encodeManifest(manifest).length,
      )
    : 0;
  const layout = (manifest ?? readHeader(storages[0])).layout ?? 'plain';
  return {
    version: manifest ? versionOf(manifest) : versionOfLayout(layout),
    kind: corpus.kind,
    ...(corpus.kind === 'dna' && { molecule: moleculeOf(corpus) }),
    layout,
    documents: corpus.documentCount,
    bytes: corpus.length * widthOfKind(corpus.kind),
    indexBytes: storages.reduce((sum, storage) => sum + storage.length, manifestBytes),
    shards: storages.length,
    inputs: inputsOf(stored),
    skipped: Object.fromEntries(skipped),
  };
}
