import type { DocumentLabel } from '../../text/document-label.js';
import type { ParquetFile } from './parquet/parquet-file.js';
import type { TokenHeader } from './tokens/token-header.js';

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
  /**
   * Bytes of a record that are not its text, such as a FASTA header or a line end. Outside a
   * document they belong to the next one, but for the line end that follows a FASTQ record.
   */
  markup?(bytes: Uint8Array): void;
  /** Bytes that belong to no record: a table's header, blank lines, the brackets of an array. */
  frame?(bytes: Uint8Array): void;
  /** After the text of each string of a JSON or CSV record: where the record spells it. */
  spelledAt?(start: number, end: number): void;
  /** After the last of those: the whole record, as the file has it. */
  record?(bytes: Uint8Array): void;
  /** After the text of each string of a Parquet row: its column, and its entry in the row group. */
  storedAt?(column: number, entry: number): void;
  /** After the rows of each row group, while the file is still open. */
  endRowGroup?(file: ParquetFile, group: number): Promise<void>;
  /** Before the first token of a file that has a header. */
  tokenHeader?(header: TokenHeader): void;
  /** After the bases of a FASTQ record: all their qualities. */
  qualities?(bytes: Uint8Array): void;
  /** The file has bytes that do not fit its encoding. */
  malformed?(): void;
}
