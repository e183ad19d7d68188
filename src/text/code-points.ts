import { type Sequence, type Symbols, toElements } from './sequence.js';

/** A sequence with one symbol per character. */
export interface CodePoints {
  symbols: Symbols;
  /** The UTF-16 offset of each symbol, then the length. Absent where offsets equal positions. */
  offsets?: Uint32Array;
}

export function isHighSurrogate(unit: number): boolean {
  return (unit & 0xfffffc00) === 0xd800;
}

export function isLowSurrogate(unit: number): boolean {
  return (unit & 0xfffffc00) === 0xdc00;
}

/** A string as code points, a lone surrogate being one of them. A typed array stays as it is. */
export function toCodePoints(sequence: Sequence): CodePoints {
  if (typeof sequence !== 'string' || !/[\ud800-\udbff][\udc00-\udfff]/.test(sequence)) {
    return { symbols: toElements(sequence) };
  }
  const symbols = new Uint32Array(sequence.length);
  const offsets = new Uint32Array(sequence.length + 1);
  let count = 0;
  for (let offset = 0; offset < sequence.length; count++) {
    const codePoint = sequence.codePointAt(offset) as number;
    symbols[count] = codePoint;
    offsets[count] = offset;
    offset += codePoint > 0xffff ? 2 : 1;
  }
  offsets[count] = sequence.length;
  return { symbols: symbols.subarray(0, count), offsets: offsets.subarray(0, count + 1) };
}

/** The offset in the original sequence of a position among its code points. */
export function offsetOf(codePoints: CodePoints, position: number): number {
  return codePoints.offsets ? codePoints.offsets[position] : position;
}
