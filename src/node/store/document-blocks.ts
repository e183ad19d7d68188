import type { Corpus } from '../../search/corpus.js';
import { viewBytes } from '../../text/sequence.js';
import { wholeLength } from '../../text/utf8.js';

const BLOCK_SYMBOLS = 2 ** 18;

/** A document as a `DocumentSink` takes it: in blocks of bytes, with no character cut in two. */
export function* documentBlocks(
  corpus: Corpus,
  document: number,
  method: 'read' | 'readOriginal',
): Generator<Uint8Array> {
  for (let offset = 0, length = corpus.documentLength(document); offset < length; ) {
    const block = corpus[method](document, offset, offset + BLOCK_SYMBOLS);
    const mayBeCut = corpus.kind === 'text' && offset + block.length < length;
    const whole = mayBeCut ? block.subarray(0, wholeLength(block)) : block;
    offset += whole.length;
    yield viewBytes(whole);
  }
}
