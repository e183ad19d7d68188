// The way without an index: documents pass through the matchers as they are read.
import { Hits } from '../../../search/query/hits.js';
import { TermsScanner } from '../../../search/query/terms/scan-terms.js';
import type { Term } from '../../../search/query/terms/term.js';
import type { DocumentLabel } from '../../../text/document-label.js';
import { type Kind, widthOfKind } from '../../../text/kind.js';
import { type Molecule, respell } from '../../../text/molecule.js';
import { type Symbols, viewSymbols } from '../../../text/sequence.js';
import { wholeLength } from '../../../text/utf8.js';
import type { DocumentSink } from '../../input/sink.js';

/** Matches are handed on after this many bytes, so that few are held at once. */
const BLOCK_BYTES = 2 ** 16;

/** What is done with the matches of each document in turn. */
export interface ScanListener {
  begin?(label: DocumentLabel): void;
  /** The next part of the document as it was given, before any match in it. */
  text?(bytes: Uint8Array): void;
  /**
   * The next matches, perhaps none. No later one starts before `unsettled`, which is infinite once
   * the document has ended. True means that the rest of the document is of no interest.
   */
  hits(hits: Hits, unsettled: number): boolean;
  /** Set it to stop reading. */
  readonly done?: boolean;
}

export class ScanSink implements DocumentSink {
  readonly #kind: Kind;
  readonly #molecule: Molecule | undefined;
  readonly #scanner: TermsScanner;
  readonly #listener: ScanListener;
  readonly #copy = new Uint8Array(BLOCK_BYTES);
  readonly #hits = new Hits();
  #isSkipping = false;
  /** How much text has been read. */
  byteCount = 0;
  drain: (() => void) | undefined;

  constructor(kind: Kind, terms: Term[], listener: ScanListener, molecule?: Molecule) {
    this.#kind = kind;
    this.#molecule = molecule;
    this.#scanner = new TermsScanner(kind, terms);
    this.#listener = listener;
  }

  get done(): boolean {
    return this.#listener.done === true;
  }

  begin(label: DocumentLabel): void {
    this.#isSkipping = this.done;
    this.#listener.begin?.(label);
  }

  write(bytes: Uint8Array): void {
    for (let start = 0; start < bytes.length && !this.#isSkipping; ) {
      const length = Math.min(bytes.length - start, BLOCK_BYTES);
      let block = new Uint8Array(bytes.buffer, bytes.byteOffset + start, length);
      if (this.#kind === 'text' && length === BLOCK_BYTES) {
        block = block.subarray(0, wholeLength(block));
      }
      const hits = this.#hits;
      hits.length = 0;
      this.#listener.text?.(block);
      this.#scanner.scan(this.#asStored(block), hits);
      this.#isSkipping = this.#listener.hits(hits, this.#scanner.unsettled);
      start += block.length;
      this.byteCount += block.length;
    }
  }

  end(): void {
    const hits = this.#hits;
    hits.length = 0;
    this.#scanner.finish(hits);
    if (!this.#isSkipping) this.#listener.hits(hits, Number.POSITIVE_INFINITY);
  }

  /** As an index would hold them: DNA in upper case, and tokens aligned. */
  #asStored(bytes: Uint8Array): Symbols {
    if (this.#kind === 'text' || this.#kind === 'bytes') return bytes;
    const copy = this.#copy.subarray(0, bytes.length);
    copy.set(bytes);
    if (this.#kind !== 'dna') return viewSymbols(widthOfKind(this.#kind), copy);
    // Upper case lacks this bit, and most sequences are all upper case.
    const words = new Int32Array(copy.buffer, 0, Math.ceil(copy.length / 4));
    let bits = 0;
    for (let word = 0; word < words.length; word++) bits |= words[word];
    for (let at = 0; (bits & 0x20202020) !== 0 && at < copy.length; at++) {
      if (copy[at] >= 0x61 && copy[at] <= 0x7a) copy[at] -= 0x20;
    }
    // Only the starts of the files were looked at, so a later record may be spelled otherwise.
    return respell(copy, this.#molecule);
  }
}
