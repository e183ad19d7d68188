// Serves views of columns on disk. Reads grow while the views follow each other closely, so a scan
// or a dense run of matches makes few large reads, and a lone match makes one small one.
import type { Column } from '../../search/shard/storage.js';
import { type Symbols, type SymbolWidth, viewSymbols } from '../../text/sequence.js';

/** Read on both sides of a view, since the line around a match is wanted next. */
const MARGIN_BYTES = 512;
/** Reading across a gap this short costs less than another read. */
const NEAR_BYTES = 2 ** 13;
/** What is read at once stays in the processor's cache. */
const MOST_BYTES = 2 ** 18;
/** Finding, confirming and printing each work at a place of their own. */
const EXTENT_COUNT = 4;

/** The bytes `[start, end)` of a column. */
interface Extent {
  column: Column | undefined;
  start: number;
  end: number;
  bytes: Uint8Array;
}

export class ReadAhead {
  /** The latest read comes first. */
  readonly #extents: Extent[] = [];

  /** The symbols `[from, to)`, which lie in the column. Absent where they are too many. */
  view(column: Column, width: SymbolWidth, from: number, to: number): Symbols | undefined {
    const start = from * width;
    const end = to * width;
    if (end - start > MOST_BYTES) return undefined;
    const { bytes, start: base } = this.#extentWith(column, width, start, end);
    const part = bytes.subarray(start - base, end - base);
    return width === 1 ? part : viewSymbols(width, part);
  }

  #extentWith(column: Column, width: SymbolWidth, start: number, end: number): Extent {
    const extents = this.#extents;
    let size = 0;
    for (let at = 0; at < extents.length; at++) {
      const extent = extents[at];
      if (extent.column !== column || start < extent.start) continue;
      if (end <= extent.end) return extent;
      if (start < extent.end + NEAR_BYTES) size = Math.max(size, 2 * (extent.end - extent.start));
    }
    const extent = (extents.length === EXTENT_COUNT && extents.pop()) || {
      column,
      start,
      end,
      bytes: new Uint8Array(MOST_BYTES + 2 * MARGIN_BYTES),
    };
    // A read that fails half way must not leave the old place on the new bytes.
    extent.column = undefined;
    extents.unshift(extent);
    extent.start = Math.max(start - MARGIN_BYTES, 0);
    const wanted = Math.max(end, start + Math.min(size, MOST_BYTES)) + MARGIN_BYTES;
    extent.end = Math.min(wanted, column.length * width);
    column.readInto(extent.start, extent.bytes.subarray(0, extent.end - extent.start));
    extent.column = column;
    return extent;
  }
}
