import { IntegerList } from '../../../arrays/integer-list.js';
import type { DocumentLabel } from '../../../text/document-label.js';
import { type Kind, widthOfKind } from '../../../text/kind.js';
import { LabelWriter } from '../labels.js';
import { buildMarks } from '../marks.js';
import type { ShardContent } from '../shard-format.js';
import { liftSoftMask } from '../soft-mask.js';

/** Gathers the pieces of one shard: every section but the suffix array. */
export class ShardDraft {
  readonly #kind: Kind;
  readonly #width: number;
  readonly #pieceStarts = new IntegerList();
  readonly #labels = new LabelWriter();
  #bytes: Uint8Array;
  #byteLength = 0;
  #pieceOffset = 0;

  /** `buffer` holds the text for as long as it fits. It need not be clear. */
  constructor(kind: Kind, buffer: Uint8Array = new Uint8Array(1024)) {
    this.#kind = kind;
    this.#width = widthOfKind(kind);
    this.#bytes = buffer;
  }

  /** The text so far, terminators included. */
  get byteLength(): number {
    return this.#byteLength;
  }

  /** The labels and the starts of the pieces. With tiny documents they outweigh the text. */
  get tableByteLength(): number {
    return this.#labels.byteLength + 4 * this.pieceCount;
  }

  /** The pieces that have been ended. */
  get pieceCount(): number {
    return this.#pieceStarts.length;
  }

  /** Adds `length` bytes to the open piece, for the caller to fill. */
  extend(length: number): Uint8Array {
    const start = this.#byteLength;
    this.#reserve(length);
    return this.#bytes.subarray(start, this.#byteLength);
  }

  write(bytes: Uint8Array): void {
    const start = this.#byteLength;
    this.#reserve(bytes.length);
    this.#bytes.set(bytes, start);
  }

  endPiece(label: DocumentLabel): void {
    this.#pieceStarts.push(this.#pieceOffset / this.#width);
    this.#labels.add(label);
    this.#reserve(this.#width);
    for (let back = 1; back <= this.#width; back++) this.#bytes[this.#byteLength - back] = 0;
    this.#pieceOffset = this.#byteLength;
  }

  /** Takes back what was written since the last `endPiece`. It stays in the draft's buffer. */
  dropOpenPiece(): Uint8Array {
    const open = this.#bytes.subarray(this.#pieceOffset, this.#byteLength);
    this.#byteLength = this.#pieceOffset;
    return open;
  }

  /** Ends the draft. `sortShard` completes the result. */
  finish(continuesPrevious: boolean = false, continuesInNext: boolean = false): ShardContent {
    const kind = this.#kind;
    const text = this.#bytes.subarray(0, this.#byteLength);
    this.#pieceStarts.push(this.#byteLength / this.#width);
    const sections = { ...this.#labels.sections(), PIEC: this.#pieceStarts.view(), TEXT: text };
    const content: ShardContent = { kind, continuesPrevious, continuesInNext, sections };
    if (kind === 'text' || kind === 'bytes') content.sections.MARK = buildMarks(text);
    if (kind === 'dna') content.sections.LOWR = liftSoftMask(text);
    return content;
  }

  /** Starts again in the same memory, so what `finish` gave is void. */
  clear(): void {
    this.#pieceStarts.length = 0;
    this.#labels.clear();
    this.#byteLength = 0;
    this.#pieceOffset = 0;
  }

  #reserve(length: number): void {
    const needed = this.#byteLength + length;
    if (needed > this.#bytes.length) {
      const larger = new Uint8Array(Math.max(needed, 2 * this.#bytes.length));
      larger.set(this.#bytes.subarray(0, this.#byteLength));
      this.#bytes = larger;
    }
    this.#byteLength = needed;
  }
}
