import { allocateSymbols, type Symbols, type SymbolWidth, widthOf } from '../text/sequence.js';

/** The recent part of a streamed text, in one array, for algorithms that look back. */
export class SlidingWindow {
  /** `symbols[i]` is the text at `base + i`, for i below `length`. */
  symbols: Symbols = new Uint8Array(0);
  base = 0;
  length = 0;

  /** Adds a chunk, and may drop what lies before position `keepFrom`. Amortised O(chunk). */
  append(chunk: Symbols, keepFrom: number): void {
    const width = Math.max(widthOf(this.symbols), widthOf(chunk)) as SymbolWidth;
    if (this.length + chunk.length > this.symbols.length || width > widthOf(this.symbols)) {
      const dropped = Math.min(Math.max(keepFrom - this.base, 0), this.length);
      const kept = this.symbols.subarray(dropped, this.length);
      const room = 2 * kept.length + chunk.length;
      if (room > this.symbols.length || width > widthOf(this.symbols)) {
        this.symbols = allocateSymbols(width, room + kept.length);
      }
      this.symbols.set(kept);
      this.base += dropped;
      this.length = kept.length;
    }
    this.symbols.set(chunk, this.length);
    this.length += chunk.length;
  }

  /** The text from `position` on, which must have been kept. It is lent until the next `append`. */
  from(position: number): Symbols {
    return this.symbols.subarray(position - this.base, this.length);
  }

  /** Gets ready for another text, in the same array. */
  clear(): void {
    this.base = 0;
    this.length = 0;
  }
}
