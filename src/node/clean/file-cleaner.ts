import type { Corpus } from '../../search/corpus.js';
import { type DocumentLabel, displayName } from '../../text/document-label.js';
import { SuffixkitError } from '../../text/errors.js';
import { widthOfKind } from '../../text/kind.js';
import { shownPath } from '../input/paths.js';
import type { LayoutSink } from '../input/sink.js';
import type { Cuts } from './cuts.js';
import { createDocumentWriter, type DocumentWriter } from './document-writers.js';
import type { OutputFile } from './output-file.js';
import type { PlannedFile } from './plan.js';

type Step =
  | { type: 'begin'; label: DocumentLabel }
  | { type: 'text' | 'markup' | 'parallel'; bytes: Buffer }
  | { type: 'end' };

/**
 * Takes one source file as it is read again, holds its documents against the index, and writes it
 * less the cuts. Ranges may have to be awaited, so the work of each block is done in `drain`.
 */
export class FileCleaner implements LayoutSink {
  isMalformed = false;
  readonly #corpus: Corpus;
  readonly #file: PlannedFile;
  readonly #cuts: Cuts;
  readonly #output: OutputFile;
  readonly #signal: AbortSignal | undefined;
  readonly #steps: Step[] = [];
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

  begin(label: DocumentLabel): void {
    this.#steps.push({ type: 'begin', label });
  }

  write(bytes: Uint8Array): void {
    this.#steps.push({ type: 'text', bytes: Buffer.from(bytes) });
  }

  markup(bytes: Uint8Array): void {
    this.#steps.push({ type: 'markup', bytes: Buffer.from(bytes) });
  }

  spelling(bytes: Uint8Array): void {
    this.#steps.push({ type: 'parallel', bytes: Buffer.from(bytes) });
  }

  qualities(bytes: Uint8Array): void {
    this.spelling(bytes);
  }

  end(): void {
    this.#steps.push({ type: 'end' });
  }

  malformed(): void {
    this.isMalformed = true;
  }

  async drain(): Promise<void> {
    this.#signal?.throwIfAborted();
    for (const step of this.#steps.splice(0)) {
      if (step.type === 'begin') this.#beginDocument(step.label);
      else if (step.type === 'end') this.#endDocument();
      else if (!this.#writer) this.#output.write(step.bytes);
      else if (step.type !== 'text') this.#writer[step.type](step.bytes);
      else {
        const start = this.#offset;
        const end = this.#checkText(step.bytes);
        const isCut = this.#cuts.reaches(this.#document, end);
        const bounds = isCut ? await this.#cuts.take(this.#document, start, end) : [];
        this.#writer.text(step.bytes, start, bounds);
      }
    }
  }

  /** Call it when the file has been read. */
  finish(): void {
    if (this.#document < this.#file.endDocument) {
      throw this.#mismatch('it has fewer documents, or was given twice');
    }
  }

  #beginDocument({ name, line }: DocumentLabel): void {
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

  /** Returns the offset after `bytes`. */
  #checkText(bytes: Buffer): number {
    const width = widthOfKind(this.#corpus.kind);
    const end = this.#offset + bytes.length;
    const indexed = this.#corpus.readOriginal(this.#document, this.#offset / width, end / width);
    if (!bytes.equals(new Uint8Array(indexed.buffer, indexed.byteOffset, indexed.byteLength))) {
      throw this.#changedText();
    }
    this.#offset = end;
    return end;
  }

  #endDocument(): void {
    const length = this.#corpus.documentLength(this.#document) * widthOfKind(this.#corpus.kind);
    if (this.#offset !== length) throw this.#changedText();
    this.#writer?.end();
    this.#writer = undefined;
    this.#document++;
  }

  #changedText(): SuffixkitError {
    return this.#mismatch(`the text of ${this.#corpus.name(this.#document)} has changed`);
  }

  #mismatch(detail: string): SuffixkitError {
    const message = `${shownPath(this.#file.path)} no longer matches the index (${detail}); build the index again`;
    return new SuffixkitError('INDEX_MISMATCH', message);
  }
}
