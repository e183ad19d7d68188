// Scans ranges of a corpus a block at a time.
import { isContinuation, wholeLength } from '../../text/utf8.js';
import type { Corpus } from '../corpus.js';
import type { Range } from './merge.js';
import type { Hit, TextScanner } from './terms/term.js';

export const MAX_CHARACTER_BYTES = 4;
/** The first block is short, since a query with a limit may need no more. */
const FIRST_BLOCK = 1 << 12;
const LARGEST_BLOCK = 1 << 15;

export interface CorpusHit extends Hit {
  document: number;
}

/**
 * The matches in ascending ranges, each read as a text of its own, less any part of a character at
 * its ends. A range may reach past its document. With `onePerDocument` the rest is not read.
 */
export function* scanRanges(
  corpus: Corpus,
  scanner: TextScanner,
  ranges: Iterable<Range>,
  onePerDocument: boolean,
): Generator<CorpusHit> {
  const isUtf8 = corpus.kind === 'text';
  let skipped = -1;
  let found: Hit[] = [];
  for (const { document, start, end } of ranges) {
    let base = start;
    for (
      let offset = start, size = FIRST_BLOCK, isLast = false;
      !isLast && document !== skipped;
    ) {
      const block = corpus.read(document, offset, Math.min(offset + size, end));
      isLast = block.length < size;
      while (
        isUtf8 &&
        offset === start &&
        base - start < 3 &&
        isContinuation(block[base - start])
      ) {
        base++;
      }
      const length = isUtf8 ? wholeLength(block) : block.length;
      const isWhole = base <= offset && length === block.length;
      scanner.scan(isWhole ? block : block.subarray(Math.max(base - offset, 0), length), found);
      if (isLast || (onePerDocument && found.length > 0)) scanner.finish(found);
      offset += length;
      size = Math.min(2 * size, LARGEST_BLOCK);
      if (found.length === 0) continue;
      if (onePerDocument) [skipped, found.length] = [document, 1];
      for (const hit of found) {
        yield { document, start: base + hit.start, end: base + hit.end, errors: hit.errors };
      }
      found = [];
    }
  }
}
