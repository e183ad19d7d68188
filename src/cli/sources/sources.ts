// From the SOURCE arguments to one corpus.
import { checkInputOptions, type InputOptions } from '../../node/input/options.js';
import { type IndexReference, referenceTo } from '../../node/query/index-reference.js';
import { groupSources, sameKindCheck } from '../../node/sources.js';
import { openStoredIndex, type StoredIndex } from '../../node/store/stored-index.js';
import { Corpus } from '../../search/corpus.js';
import type { SizeLimit } from './index-in-memory.js';

const ON_THE_SPOT: SizeLimit = {
  bytes: 2 ** 29,
  error: (): Error =>
    new RangeError('over 512 MiB of input is too much to index on the spot; run suffixkit index'),
};

export interface JoinedSources {
  corpus: Corpus;
  /** Names the sources to other threads and machines. Absent unless they are all indexes. */
  references?(): IndexReference[];
}

/** Opens the indexes and indexes the rest in memory. Documents are numbered across all, in order. */
export async function openSources(
  paths: string[],
  options: InputOptions,
  limit: SizeLimit = ON_THE_SPOT,
): Promise<JoinedSources> {
  const inputOptions = checkInputOptions(options);
  const checkKind = sameKindCheck();
  const corpora: Corpus[] = [];
  const indexes: [string, StoredIndex][] = [];
  for (const source of groupSources(paths)) {
    let corpus: Corpus;
    if ('index' in source) {
      const stored = openStoredIndex(source.index);
      indexes.push([source.index, stored]);
      corpus = stored.corpus;
    } else {
      const { indexInMemory } = await import('./index-in-memory.js');
      corpus = await indexInMemory(source.inputs, inputOptions, limit);
    }
    checkKind(source, corpus.kind);
    corpora.push(corpus);
  }
  const references = (): IndexReference[] => indexes.map((index) => referenceTo(...index));
  return {
    corpus: Corpus.joining(corpora),
    references: indexes.length === corpora.length ? references : undefined,
  };
}
