// Names that open from the working folder, wherever the index was built.
import { relative, resolve } from 'node:path';
import { STANDARD_INPUT } from '../../../node/input/paths.js';
import { batchesByShard } from '../../../node/store/manifest.js';
import type { StoredIndex } from '../../../node/store/stored-index.js';
import { type DocumentLabel, displayName } from '../../../text/document-label.js';

/** By shard of the corpus: the folder that its relative paths start from, where that is known. */
export function basesOf({ manifest }: StoredIndex): (string | undefined)[] {
  return manifest ? batchesByShard(manifest).map(({ base }) => base) : [];
}

/** A document that has a name of its own, as a FASTA record has, keeps it. */
export function relativeName(label: DocumentLabel, document: number, base: string = ''): string {
  const { name, path } = label;
  if (path === undefined || name !== path || path === STANDARD_INPUT) {
    return displayName(label, document);
  }
  return displayName({ ...label, name: relative('', resolve(base, path)) }, document);
}
