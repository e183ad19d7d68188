// An analysis takes its documents as they are, or indexed already.
import { describe } from '../base/arguments.js';
import { Corpus } from '../search/corpus.js';
import { draftDocuments } from '../search/shard/draft/draft-documents.js';
import { sortShard } from '../search/shard/plain/build-shard.js';
import { Shard } from '../search/shard/shard.js';
import { corpusOf, SubstringIndex } from '../search/substring-index.js';
import { checkSequence, isSequence, type Sequence } from '../text/sequence.js';
import { checkWholeSize } from './whole-text.js';

/** `checkBytes` may refuse the documents by their stored size, before they are sorted. */
function indexSequences(
  sequences: readonly Sequence[],
  checkBytes?: (bytes: number) => void,
): Corpus {
  const documents = Array.from(sequences, (text, at) => checkSequence(`sequences[${at}]`, text));
  const draft = draftDocuments(documents);
  checkBytes?.(draft.sections.TEXT?.byteLength ?? 0);
  return new Corpus(draft.kind, [Shard.fromContent(sortShard(draft))]);
}

/** Documents to compare with each other. A lone sequence is refused, as it has no partner. */
export function corpusOfSequences(sequences: readonly Sequence[] | SubstringIndex): Corpus {
  if (sequences instanceof SubstringIndex) return corpusOf(sequences);
  if (Array.isArray(sequences)) return indexSequences(sequences, checkWholeSize);
  throw new TypeError(`sequences must be an array or an index, not ${describe(sequences)}`);
}

/** One document or several. */
export function corpusOfText(
  index: SubstringIndex | Sequence | readonly Sequence[],
  checkBytes?: (bytes: number) => void,
): Corpus {
  if (index instanceof SubstringIndex) return corpusOf(index);
  if (isSequence(index)) return indexSequences([index], checkBytes);
  if (Array.isArray(index)) return indexSequences(index, checkBytes);
  throw new TypeError(
    `index must be a TextIndex, the result of openIndex, a sequence or an array of sequences, not ${describe(index)}`,
  );
}
