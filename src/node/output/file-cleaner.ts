import type { Corpus } from '../../search/corpus.js';
import type { DocumentLabel } from '../../text/document-label.js';
import type { Kind } from '../../text/kind.js';
import type { ParquetFile } from '../input/parquet/parquet-file.js';
import type { LayoutSink } from '../input/sink.js';
import type { TokenHeader } from '../input/tokens/token-header.js';
import type { Cuts } from './cuts.js';
import type { DocumentWriter } from './formats/document-writer.js';
import type { FileCopy } from './formats/file-copy.js';
import type { PlannedFile } from './plan.js';
import { SourceCheck } from './source-check.js';

/** What is to be taken out of the source files. Documents are numbered as in their plan. */
export interface Edits {
  kind: Kind;
  cuts: Cuts;
  isDropped(document: number): boolean;
  /** The text that was searched, if it was kept. The files must still hold it. */
  corpus?: Corpus;
  /** Hears between blocks which document has been reached. It may throw, to stop the writing. */
  onBlock(document: number): void;
}

/** Hears one source file as it is read again, and passes on to its copy what is to stay. */
export class FileCleaner implements LayoutSink {
  isMalformed = false;
  readonly #edits: Edits;
  readonly #file: PlannedFile;
  readonly #copy: FileCopy;
  readonly #check: SourceCheck;
  /** The current document, or between two the next. */
  #document: number;
  #offset = 0;
  /** Set inside a document that stays. */
  #writer: DocumentWriter | undefined;
  #awaitsLineEnd = false;

  constructor(edits: Edits, file: PlannedFile, copy: FileCopy) {
    this.#edits = edits;
    this.#file = file;
    this.#copy = copy;
    this.#check = new SourceCheck(file, edits.corpus);
    this.#document = file.firstDocument;
  }

  begin(label: DocumentLabel): void {
    const document = this.#document;
    this.#check.begin(document, label);
    this.#offset = 0;
    if (this.#edits.isDropped(document)) this.#copy.drop();
    else
      this.#writer = this.#copy.writerOf(
        this.#edits.cuts.reaches(document, Number.POSITIVE_INFINITY),
      );
  }

  write(bytes: Uint8Array): void {
    const start = this.#offset;
    this.#check.text(this.#document, start, bytes);
    this.#offset += bytes.length;
    const bounds = this.#edits.cuts.take(this.#document, start, this.#offset);
    this.#writer?.text(bytes, start, bounds);
  }

  end(): void {
    this.#check.end(this.#document++, this.#offset);
    this.#writer?.end();
    this.#writer = undefined;
    this.#awaitsLineEnd = this.#file.reading.format === 'fastq';
  }

  markup(bytes: Uint8Array): void {
    const owner = this.#document - Number(this.#awaitsLineEnd);
    this.#awaitsLineEnd = false;
    if (this.#writer) this.#writer.markup(bytes);
    else if (owner === this.#file.endDocument || !this.#edits.isDropped(owner))
      this.#copy.markup(bytes);
  }

  frame(bytes: Uint8Array): void {
    this.#copy.frame(bytes);
  }

  spelledAt(start: number, end: number): void {
    this.#writer?.spelledAt(start, end);
  }

  record(bytes: Uint8Array): void {
    this.#writer?.record(bytes);
  }

  storedAt(column: number, entry: number): void {
    this.#writer?.storedAt(column, entry);
  }

  qualities(bytes: Uint8Array): void {
    this.#writer?.qualities(bytes);
  }

  endRowGroup(file: ParquetFile, group: number): Promise<void> {
    return this.#copy.endRowGroup(file, group);
  }

  tokenHeader(header: TokenHeader): void {
    this.#copy.tokenHeader(header);
  }

  malformed(): void {
    this.isMalformed = true;
  }

  drain(): void {
    this.#edits.onBlock(this.#document);
  }

  /** Call it when the file has been read. */
  finish(): void {
    this.#check.finish(this.#document);
  }
}
