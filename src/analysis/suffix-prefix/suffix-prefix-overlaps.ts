// All-pairs suffix-prefix overlaps (Gusfield, Landau and Schieber, 1992), on the suffix array. A
// scan in sorted order keeps a stack of the suffixes that are prefixes of the present one. At a
// whole document, the topmost suffix of each other document is its longest overlap.

import { checkInteger, checkOptions } from '../../base/arguments.js';
import type { SubstringIndex } from '../../search/substring-index.js';
import type { Sequence } from '../../text/sequence.js';
import { corpusOfSequences } from '../sequences-argument.js';
import { WholeText } from '../whole-text.js';

/** Document `from` ends with the first `length` elements of document `to`: UTF-16 units of a string. */
export interface SuffixPrefixOverlap {
  from: number;
  to: number;
  length: number;
}

/** Many short reads and a low minimum would otherwise end in a heap overflow. */
const MAX_OVERLAPS = 20_000_000;

/** The stack, with the topmost entry of each document at hand. */
class OpenSuffixes {
  /** The documents with a suffix on the stack. They come and go in stack order too. */
  readonly documents: number[] = [];
  /** By document: the size of its topmost suffix, or 0. */
  readonly sizes: Int32Array;
  /** Pairs of a document and the size that its new suffix covered. */
  readonly #stack: number[] = [];

  constructor(documentCount: number) {
    this.sizes = new Int32Array(documentCount);
  }

  push(document: number, size: number): void {
    if (this.sizes[document] === 0) this.documents.push(document);
    this.#stack.push(this.sizes[document], document);
    this.sizes[document] = size;
  }

  dropLongerThan(size: number): void {
    const stack = this.#stack;
    while (stack.length > 0 && this.sizes[stack[stack.length - 1]] > size) {
      const document = stack.pop() as number;
      this.sizes[document] = stack.pop() as number;
      if (this.sizes[document] === 0) this.documents.pop();
    }
  }
}

/** By `to`. */
function findOverlaps(whole: WholeText, minLength: number): SuffixPrefixOverlap[][] {
  const { text, suffixes, lcp } = whole;
  const byTarget = Array.from({ length: text.documentCount }, (): SuffixPrefixOverlap[] => []);
  const open = new OpenSuffixes(text.documentCount);
  const targets: number[] = [];
  let count = 0;
  for (let rank = 0; rank < suffixes.length; rank++) {
    const position = suffixes[rank];
    const document = text.documentAt(position);
    const size = text.endOf(document) - position;
    const next = rank + 1 < suffixes.length ? lcp[rank + 1] : 0;
    if (Math.max(lcp[rank], next) === size && whole.lengthAt(position, size) >= minLength) {
      open.push(document, size);
    }
    if (position === text.startOf(document)) targets.push(document);
    // Equal suffixes come in any order, so all are on the stack before any is answered.
    if (next === size && text.lengthFrom(suffixes[rank + 1]) === size) continue;
    for (let to = targets.pop(); to !== undefined; to = targets.pop()) {
      for (const from of open.documents) {
        if (from === to) continue;
        if (++count > MAX_OVERLAPS) {
          throw new RangeError(
            `there are more than ${MAX_OVERLAPS} overlaps of minLength ${minLength}; raise it`,
          );
        }
        byTarget[to].push({ from, to, length: whole.unitsAt(position, open.sizes[from]) });
      }
    }
    open.dropLongerThan(next);
  }
  return byTarget;
}

/**
 * For each ordered pair of different documents, the longest suffix of one that is a prefix of the
 * other, if it has `minLength` characters. Sorted by `from`, then `to`. O(n + overlaps) time.
 *
 * @example
 * const reads = ['GATTAC', 'TACAG'];
 * suffixPrefixOverlaps(reads, { minLength: 2 }); // => [{ from: 0, to: 1, length: 3 }]
 */
export function suffixPrefixOverlaps(
  sequences: readonly Sequence[] | SubstringIndex,
  options?: { minLength?: number },
): SuffixPrefixOverlap[] {
  const { minLength = 1 } = checkOptions(options, ['minLength']);
  checkInteger('minLength', minLength, 1);
  const byTarget = findOverlaps(new WholeText(corpusOfSequences(sequences), true), minLength);
  const bySource = byTarget.map((): SuffixPrefixOverlap[] => []);
  for (const overlaps of byTarget) {
    for (const overlap of overlaps) bySource[overlap.from].push(overlap);
  }
  return bySource.flat();
}
