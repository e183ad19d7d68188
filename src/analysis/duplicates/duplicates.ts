// Repeated windows, in three stages. scatter/ groups the windows by their minimizers (Roberts and
// others, 2004), so that equal ones meet. propose/ pairs those of a group that have the same
// fingerprint (Rabin, 1981). confirm.ts compares the pairs byte by byte, so the answer is exact.
import { checkInteger, checkOptions } from '../../base/arguments.js';
import { Ruler } from '../../search/ruler.js';
import { UTF16_UNITS } from '../../search/shard/marks.js';
import { type SubstringIndex, toPublicOffsets } from '../../search/substring-index.js';
import type { Occurrence, Sequence } from '../../text/sequence.js';
import { corpusOfText } from '../sequences-argument.js';
import { CorpusBytes } from './corpus-bytes.js';
import { searchInMemory } from './in-memory.js';
import { makePlan } from './plan.js';
import { readRanges } from './ranges.js';

const WORKING_BYTES = 2 ** 28;

/**
 * The ranges that repeat earlier text, in corpus order: every window of `minLength` UTF-8 bytes (or
 * array elements) that also occurs wholly before itself, merged and shrunk to whole characters.
 * Expected O(n) time, and O(n) memory; `dedup` from `suffixkit/node` works on disk instead.
 *
 * @example
 * const texts = ['to be or not', 'or not at all'];
 * duplicates(texts, { minLength: 5 }); // => [{ document: 1, start: 0, end: 6 }]
 */
export function duplicates(
  index: SubstringIndex | Sequence | readonly Sequence[],
  options: { minLength: number },
): Occurrence[] {
  const corpus = corpusOfText(index);
  const minLength = checkInteger('minLength', checkOptions(options, ['minLength']).minLength, 1);
  if (2 * minLength > corpus.length) return [];
  const bytes = new CorpusBytes(corpus);
  const plan = makePlan(bytes.length, minLength * bytes.width, 1, WORKING_BYTES);
  const { scratch, rangeFiles } = searchInMemory(bytes, plan);
  const units = new Ruler(corpus, UTF16_UNITS);
  return Array.from(readRanges(bytes, scratch, rangeFiles), (range) =>
    toPublicOffsets(units, range),
  );
}
