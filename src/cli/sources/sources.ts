// From the SOURCE arguments to one corpus.
import { checkInputOptions, type InputOptions } from '../../node/input/options.js';
import { groupSources, type Source, sameKindCheck } from '../../node/sources.js';
import { openStoredIndex } from '../../node/store/stored-index.js';
import { Corpus } from '../../search/corpus.js';
import { warn } from '../output/output.js';

/** Input that passes `bytes` is refused with this error, before any of it is sorted. */
export interface SizeLimit {
  bytes: number;
  error: () => Error;
}

const ON_THE_SPOT: SizeLimit = {
  bytes: 2 ** 29,
  error: (): Error =>
    new RangeError('over 512 MiB of input is too much to index on the spot; run suffixkit index'),
};

async function open(source: Source, options: InputOptions, limit: SizeLimit): Promise<Corpus> {
  if ('index' in source) return openStoredIndex(source.index).corpus;
  const { indexInMemory } = await import('./index-in-memory.js');
  const { corpus, notices } = await indexInMemory(source.inputs, options, limit);
  for (const notice of notices) warn(notice);
  return corpus;
}

/** Opens the indexes and indexes the rest in memory. Documents are numbered across all, in order. */
export async function openSources(
  paths: string[],
  options: InputOptions,
  limit: SizeLimit = ON_THE_SPOT,
): Promise<Corpus> {
  const inputOptions = checkInputOptions(options);
  const checkKind = sameKindCheck();
  const corpora: Corpus[] = [];
  for (const source of groupSources(paths)) {
    const corpus = await open(source, inputOptions, limit);
    checkKind(source, corpus.kind);
    corpora.push(corpus);
  }
  return Corpus.joining(corpora);
}
