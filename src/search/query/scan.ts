// Scans stretches of a corpus a block at a time.
import { isContinuation, wholeLength } from '../../text/utf8.js';
import type { Corpus, Range } from '../corpus.js';
import { type HitStream, Hits } from './hits.js';
import type { TextScanner } from './terms/term.js';

/** For a caller who may need no more. */
const SHORT_BLOCK = 1 << 12;
const LARGEST_BLOCK = 1 << 16;

/** A range to read, and the starts `[keepFrom, keepTo)` of the matches that are wanted from it. */
export interface Stretch extends Range {
  keepFrom: number;
  keepTo: number;
}

export interface ScanOptions {
  /** The caller may stop before the end. */
  mayStop?: boolean;
  /** The caller needs only one match in each document, though it may get more. */
  onePerDocument?: boolean;
  /** Only the documents that it admits are searched. */
  isWanted?(document: number): boolean;
}

/**
 * The matches in ascending stretches, each read as a text of its own, less any part of a character
 * at its ends. A stretch may reach past its document. `terms` numbers the scanner's terms. The
 * scanner is ready for another text unless the caller stops early.
 */
export function* scanStretches(
  corpus: Corpus,
  scanner: TextScanner,
  terms: readonly number[],
  stretches: Iterable<Stretch>,
  { mayStop, onePerDocument, isWanted }: ScanOptions,
): HitStream {
  const isUtf8 = corpus.kind === 'text';
  const hits = new Hits();
  let skipped = -1;
  for (const { document, start, end, keepFrom, keepTo } of stretches) {
    if (isWanted && !isWanted(document)) continue;
    let base = start;
    let size = mayStop || onePerDocument ? SHORT_BLOCK : LARGEST_BLOCK;
    for (let offset = start, isLast = document === skipped; !isLast; ) {
      const block = corpus.view(document, offset, Math.min(offset + size, end));
      isLast = block.length < size;
      if (isUtf8 && offset === start) {
        while (base - start < 3 && isContinuation(block[base - start])) base++;
      }
      const length = isUtf8 ? wholeLength(block) : block.length;
      const isWhole = base <= offset && length === block.length;
      scanner.scan(isWhole ? block : block.subarray(Math.max(base - offset, 0), length), hits);
      if (isLast) scanner.finish(hits);
      offset += length;
      size = Math.min(2 * size, LARGEST_BLOCK);
      // An empty match at the end of a document belongs to the stretch that has its last symbol.
      hits.keep(keepFrom, isLast && offset === keepTo ? keepTo + 1 : keepTo, base);
      if (hits.length === 0) continue;
      if (onePerDocument) {
        if (!isLast) scanner.finish(new Hits());
        [skipped, isLast] = [document, true];
      }
      hits.document = document;
      for (let at = 0; at < hits.length; at++) hits.terms[at] = terms[hits.terms[at]];
      yield hits;
      hits.length = 0;
    }
  }
}
