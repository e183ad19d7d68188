// The route without an index: documents pass through the matchers as they are read.
import type { InputList } from '../../node/input/listing/list-inputs.js';
import type { InputOptions } from '../../node/input/options.js';
import { readDocuments } from '../../node/input/read-documents.js';
import { describeReport } from '../../node/input/report.js';
import type { DocumentSink } from '../../node/input/sink.js';
import { TermsScanner } from '../../search/query/terms/scan-terms.js';
import type { NumberedHit, Term } from '../../search/query/terms/term.js';
import type { DocumentLabel } from '../../text/document-label.js';
import { type Kind, widthOfKind } from '../../text/kind.js';
import { type Symbols, viewSymbols } from '../../text/sequence.js';
import { wholeLength } from '../../text/utf8.js';
import { flush, warn } from '../output/output.js';

/** Matches are handed on after this many bytes, so that few are held at once. */
const BLOCK_BYTES = 2 ** 15;

/** What is done with the matches of each document in turn. */
export interface ScanListener {
  begin?(label: DocumentLabel): void;
  /** The next part of the document as it was given, before any match in it. */
  text?(bytes: Uint8Array): void;
  /**
   * The next matches, perhaps none. No later one starts before `unsettled`, which is infinite once
   * the document has ended. True means that the rest of the document is of no interest.
   */
  hits(hits: NumberedHit[], unsettled: number): boolean;
  /** Set it to stop reading. */
  readonly done?: boolean;
}

class ScanSink implements DocumentSink {
  readonly #kind: Kind;
  readonly #scanner: TermsScanner;
  readonly #listener: ScanListener;
  readonly #copy = new Uint8Array(BLOCK_BYTES);
  #isSkipping = false;
  drain: (() => void) | undefined;

  constructor(kind: Kind, terms: Term[], listener: ScanListener) {
    this.#kind = kind;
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
      const hits: NumberedHit[] = [];
      this.#listener.text?.(block);
      this.#scanner.scan(this.#asStored(block), hits);
      this.#isSkipping = this.#listener.hits(hits, this.#scanner.unsettled);
      start += block.length;
    }
  }

  end(): void {
    const hits: NumberedHit[] = [];
    this.#scanner.finish(hits);
    if (!this.#isSkipping) this.#listener.hits(hits, Number.POSITIVE_INFINITY);
  }

  /** As an index would hold them: DNA in upper case, and tokens aligned. */
  #asStored(bytes: Uint8Array): Symbols {
    if (this.#kind === 'text' || this.#kind === 'bytes') return bytes;
    const copy = this.#copy.subarray(0, bytes.length);
    copy.set(bytes);
    if (this.#kind !== 'dna') return viewSymbols(widthOfKind(this.#kind), copy);
    for (let at = 0; at < copy.length; at++) {
      if (copy[at] >= 0x61 && copy[at] <= 0x7a) copy[at] -= 0x20;
    }
    return copy;
  }
}

export async function scanInputs(
  { list, options }: { list: InputList; options: InputOptions },
  terms: Term[],
  listener: ScanListener,
): Promise<void> {
  const { files, kind, base, report } = list;
  const sink = new ScanSink(kind, terms, listener);
  // A pipe may stay silent for long, and what has been found should not wait for it.
  if (files.some((file) => file.pipe)) sink.drain = flush;
  await readDocuments(files, kind, { ...options, base }, sink, report);
  for (const notice of describeReport(report)) warn(notice);
}
