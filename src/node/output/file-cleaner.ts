import { SuffixkitError } from '../../base/errors.js';
import type { Corpus } from '../../search/corpus.js';
import { type DocumentLabel, displayName } from '../../text/document-label.js';
import { widthOfKind } from '../../text/kind.js';
import { viewBytes } from '../../text/sequence.js';
import { shownPath } from '../input/paths.js';
import type { LayoutSink } from '../input/sink.js';
import type { Cuts } from './cuts.js';
import { createDocumentWriter, type DocumentWriter } from './document-writers.js';
import type { OutputFile } from './output-file.js';
import type { PlannedFile } from './plan.js';

/** Holds one source file against the index as it is read again, and writes it less the cuts. */
export class FileCleaner implements LayoutSink {
  isMalformed = false;
  readonly #corpus: Corpus;
  readonly #file: PlannedFile;
  readonly #cuts: Cuts;
  readonly #output: OutputFile;
  readonly #signal: AbortSignal | undefined;
  #document: number;
  #offset = 0;
  #writer: DocumentWriter | undefined;

  constructor(
    corpus: Corpus,
    file: PlannedFile,
    cuts: Cuts,
    output: OutputFile,
    signal?: AbortSignal,
  ) {
    this.#corpus = corpus;
    this.#file = file;
    this.#cuts = cuts;
    this.#output = output;
    this.#signal = signal;
    this.#document = file.firstDocument;
  }

  begin({ name, line }: DocumentLabel): void {
    const document = this.#document;
    if (document === this.#file.endDocument) throw this.#mismatch('it has more documents');
    const indexed = this.#corpus.label(document);
    if (name !== indexed.name || line !== indexed.line) {
      const found = displayName({ name, line }, document);
      throw this.#mismatch(`${found} stands where ${this.#corpus.name(document)} stood`);
    }
    const hasCuts = this.#cuts.reaches(document, Number.POSITIVE_INFINITY);
    this.#writer = createDocumentWriter(this.#file.reading.format, hasCuts, this.#output);
    this.#offset = 0;
  }

  write(bytes: Uint8Array): void {
    const start = this.#offset;
    const end = this.#checkText(bytes);
    this.#writer?.text(bytes, start, this.#cuts.take(this.#document, start, end));
  }

  markup(bytes: Uint8Array): void {
    if (this.#writer) this.#writer.markup(bytes);
    else this.#output.write(bytes);
  }

  spelling(bytes: Uint8Array): void {
    this.#writer?.parallel(bytes);
  }

  qualities(bytes: Uint8Array): void {
    this.#writer?.parallel(bytes);
  }

  end(): void {
    const length = this.#corpus.documentLength(this.#document) * widthOfKind(this.#corpus.kind);
    if (this.#offset !== length) throw this.#changedText();
    this.#writer?.end();
    this.#writer = undefined;
    this.#document++;
  }

  malformed(): void {
    this.isMalformed = true;
  }

  drain(): void {
    this.#signal?.throwIfAborted();
  }

  /** Call it when the file has been read. */
  finish(): void {
    if (this.#document < this.#file.endDocument) {
      throw this.#mismatch('it has fewer documents, or was given twice');
    }
  }

  /** Returns the offset after `bytes`. */
  #checkText(bytes: Uint8Array): number {
    const width = widthOfKind(this.#corpus.kind);
    const end = this.#offset + bytes.length;
    const indexed = this.#corpus.readOriginal(this.#document, this.#offset / width, end / width);
    if (Buffer.compare(bytes, viewBytes(indexed)) !== 0) throw this.#changedText();
    this.#offset = end;
    return end;
  }

  #changedText(): SuffixkitError {
    return this.#mismatch(`the text of ${this.#corpus.name(this.#document)} has changed`);
  }

  #mismatch(detail: string): SuffixkitError {
    const message = `${shownPath(this.#file.path)} no longer matches the index (${detail}); build the index again`;
    return new SuffixkitError('INDEX_MISMATCH', message);
  }
}
