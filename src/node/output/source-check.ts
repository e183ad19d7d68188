import { SuffixkitError } from '../../base/errors.js';
import type { Corpus } from '../../search/corpus.js';
import { type DocumentLabel, displayName } from '../../text/document-label.js';
import { widthOfKind } from '../../text/kind.js';
import { viewBytes } from '../../text/sequence.js';
import { changedDuringSearch } from '../file-errors.js';
import { shownPath } from '../input/paths.js';
import type { PlannedFile } from './plan.js';

/**
 * Holds a source file, as it is read again, against what was searched: against the text of `corpus`
 * where there is one, and else against the number of its documents.
 */
export class SourceCheck {
  readonly #file: PlannedFile;
  readonly #corpus: Corpus | undefined;

  constructor(file: PlannedFile, corpus: Corpus | undefined) {
    this.#file = file;
    this.#corpus = corpus;
  }

  begin(document: number, { name, line }: DocumentLabel): void {
    if (document === this.#file.endDocument) throw this.#mismatch('it has more documents');
    const indexed = this.#corpus?.label(document);
    if (!indexed || (name === indexed.name && line === indexed.line)) return;
    const found = displayName({ name, line }, document);
    throw this.#mismatch(`${found} stands where ${displayName(indexed, document)} stood`);
  }

  text(document: number, offset: number, bytes: Uint8Array): void {
    const corpus = this.#corpus;
    if (!corpus) return;
    const width = widthOfKind(corpus.kind);
    const indexed = corpus.readOriginal(document, offset / width, (offset + bytes.length) / width);
    if (Buffer.compare(bytes, viewBytes(indexed)) !== 0) throw this.#changedText(document);
  }

  end(document: number, length: number): void {
    const corpus = this.#corpus;
    if (corpus && length !== corpus.documentLength(document) * widthOfKind(corpus.kind)) {
      throw this.#changedText(document);
    }
  }

  /** `document` is the one after the last that was read. */
  finish(document: number): void {
    if (document < this.#file.endDocument) {
      throw this.#mismatch('it has fewer documents, or was given twice');
    }
  }

  #changedText(document: number): SuffixkitError {
    return this.#mismatch(`the text of ${this.#corpus?.name(document)} has changed`);
  }

  #mismatch(detail: string): SuffixkitError {
    const path = shownPath(this.#file.path);
    if (!this.#corpus) return changedDuringSearch(path, detail);
    const message = `${path} no longer matches the index (${detail}); update the index, or if records of this file were removed from it, build it again`;
    return new SuffixkitError('INDEX_MISMATCH', message);
  }
}
