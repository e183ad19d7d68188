import type { DocumentLabel } from '../../text/document-label.js';

/** Takes documents as they are read: `begin`, any number of `write`s, `end`. */
export interface DocumentSink {
  /** The label may be kept. The documents of one file share one `reading` object. */
  begin(label: DocumentLabel): void;
  /**
   * The bytes are valid only during the call, and must not be changed. Text is well-formed UTF-8
   * (WTF-8 for lone surrogates from JSON escapes) cut at character boundaries. Tokens are whole and
   * little-endian, but may be unaligned in memory. Bases are ASCII, in their original case.
   */
  write(bytes: Uint8Array): void;
  end(): void;
  /** Awaited between blocks, also inside a document: wait for backpressure, throw to cancel. */
  drain?(): Promise<void> | void;
  /** Set it to stop early. The rest of the current block may still arrive, and `end` may not. */
  done?: boolean;
}

/** A sink that also hears of the rest of the file, in order, so that it can write it again. */
export interface LayoutSink extends DocumentSink {
  /** Bytes that belong to no document: headers, line ends, the other JSON fields. */
  markup?(bytes: Uint8Array): void;
  /** After the text of a JSON string: all of it again, as the file spells it. */
  spelling?(bytes: Uint8Array): void;
  /** After the bases of a FASTQ record: all their qualities. */
  qualities?(bytes: Uint8Array): void;
  /** The file has bytes that do not fit its encoding. */
  malformed?(): void;
}
