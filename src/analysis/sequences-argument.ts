import { describe } from '../base/arguments.js';
import { Corpus } from '../search/corpus.js';
import { draftDocuments } from '../search/shard/draft/draft-documents.js';
import { sortShard } from '../search/shard/plain/build-shard.js';
import { Shard } from '../search/shard/shard.js';
import { corpusOf, SubstringIndex } from '../search/substring-index.js';
import { checkSequence, type Sequence } from '../text/sequence.js';
import { checkWholeSize } from './whole-text.js';

/** Documents to compare: as they are, or indexed already. */
export function corpusOfSequences(sequences: readonly Sequence[] | SubstringIndex): Corpus {
  if (sequences instanceof SubstringIndex) return corpusOf(sequences);
  if (!Array.isArray(sequences)) {
    throw new TypeError(`sequences must be an array or an index, not ${describe(sequences)}`);
  }
  const documents = Array.from(sequences, (text, at) => checkSequence(`sequences[${at}]`, text));
  const draft = draftDocuments(documents);
  checkWholeSize(draft.sections.TEXT?.byteLength ?? 0);
  return new Corpus(draft.kind, [Shard.fromContent(sortShard(draft))]);
}
