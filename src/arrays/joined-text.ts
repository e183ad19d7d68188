import {
  allocateSymbols,
  type Occurrence,
  type Symbols,
  type SymbolWidth,
  widthOf,
} from '../text/sequence.js';
import { IntegerList } from './integer-list.js';
import { PositionSet } from './position-set.js';

/** Puts the keys of end marks below every symbol. */
const MARK_BASE = -(2 ** 30);

/**
 * Documents end to end, each followed by one position for its end mark. A mark is stored as 0 and
 * told from the symbol 0 by a bit of its own, so no value is reserved. The last document can grow.
 */
export class JoinedText {
  symbols: Symbols;
  /** The position of the last end mark, or -1 with no documents. */
  end = -1;
  readonly #starts = new IntegerList();
  /** Every end mark but the last, which may move. */
  readonly #marks = new PositionSet();

  /** `capacity` counts the end marks. */
  constructor(width: SymbolWidth = 1, capacity = 0) {
    this.symbols = allocateSymbols(width, capacity);
  }

  static of(documents: readonly Symbols[]): JoinedText {
    const width = documents.reduce((widest, symbols) => Math.max(widest, widthOf(symbols)), 1);
    const capacity = documents.reduce((sum, symbols) => sum + symbols.length + 1, 0);
    const text = new JoinedText(width as SymbolWidth, capacity);
    for (const symbols of documents) {
      text.startDocument();
      text.append(symbols);
    }
    return text;
  }

  get documentCount(): number {
    return this.#starts.length;
  }

  /** The number of symbols, less the end marks. */
  get symbolCount(): number {
    return this.end + 1 - this.documentCount;
  }

  startDocument(): void {
    if (this.end >= 0) this.#marks.add(this.end);
    this.#starts.push(this.end + 1);
    this.#moveEnd(this.end + 1, widthOf(this.symbols));
  }

  /** Adds to the last document, in amortised O(1) per symbol. */
  append(more: Symbols): void {
    const start = this.end;
    this.#moveEnd(start + more.length, widthOf(more));
    this.symbols.set(more, start);
  }

  isEnd(position: number): boolean {
    return position === this.end || this.#marks.has(position);
  }

  /** The symbol at a position. Each end mark has a negative key of its own, in document order. */
  keyAt(position: number): number {
    const symbol = this.symbols[position];
    return symbol === 0 && this.isEnd(position) ? MARK_BASE + position : symbol;
  }

  /** O(1). An end mark belongs to the document before it. */
  documentAt(position: number): number {
    return this.#marks.countBefore(position);
  }

  startOf(document: number): number {
    return this.#starts.values[document];
  }

  endOf(document: number): number {
    return document + 1 < this.documentCount ? this.startOf(document + 1) - 1 : this.end;
  }

  /** The length of the suffix at `position`, up to the end of its document. */
  lengthFrom(position: number): number {
    return this.endOf(this.documentAt(position)) - position;
  }

  placeOf(position: number, length: number): Occurrence {
    const document = this.documentAt(position);
    const start = position - this.startOf(document);
    return { document, start, end: start + length };
  }

  #moveEnd(end: number, width: SymbolWidth): void {
    const { symbols } = this;
    if (end >= symbols.length || width > widthOf(symbols)) {
      const widest = Math.max(width, widthOf(symbols)) as SymbolWidth;
      this.symbols = allocateSymbols(widest, Math.max(end + 1, 2 * this.end));
      this.symbols.set(symbols.subarray(0, Math.max(this.end, 0)));
    }
    this.end = end;
  }
}
