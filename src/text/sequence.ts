import { describe } from '../base/arguments.js';

/** Symbols in a flat array. Every value is ordinary: none is reserved as a sentinel. */
export type Symbols = Uint8Array | Uint16Array | Uint32Array;

/** What the library takes as a text or a pattern. */
export type Sequence = string | Symbols;

/** Bytes per symbol. */
export type SymbolWidth = 1 | 2 | 4;

/** The range `[start, end)` of a sequence, in UTF-16 units for a string. */
export interface Span {
  start: number;
  end: number;
}

/** A position in one document. */
export interface Place {
  document: number;
  start: number;
}

/** A range of one document: `text.slice(start, end)` is what was found. */
export interface Occurrence extends Place, Span {}

/** The type of a part of a text: any string for a literal, and a plain array for a Buffer. */
export type PartOf<Text extends Sequence> = Text extends string
  ? string
  : Text extends Uint8Array
    ? Uint8Array
    : Text extends Uint16Array
      ? Uint16Array
      : Uint32Array;

/** Goes by tag, since `instanceof` fails on arrays from another realm. */
export function isSymbols(value: unknown): value is Symbols {
  if (!ArrayBuffer.isView(value)) return false;
  const tag: string = (value as Symbols)[Symbol.toStringTag];
  return tag === 'Uint8Array' || tag === 'Uint16Array' || tag === 'Uint32Array';
}

export function isSequence(value: unknown): value is Sequence {
  return typeof value === 'string' || isSymbols(value);
}

export function checkSequence(name: string, value: unknown): Sequence {
  if (isSequence(value)) return value;
  throw new TypeError(
    `${name} must be a string, Uint8Array, Uint16Array or Uint32Array, not ${describe(value)}`,
  );
}

/** A sequence is iterable too, but one given for a list is a mistake. The items are not checked. */
export function checkList<T>(name: string, value: Iterable<T>, items = 'sequences'): Iterable<T> {
  if (!isSequence(value) && typeof value?.[Symbol.iterator] === 'function') return value;
  throw new TypeError(`${name} must be a list of ${items}, not ${describe(value)}`);
}

/** As an array. Any other list may reuse one buffer for all its items, so they are copied. */
export function collectList(name: string, value: Iterable<Sequence>): readonly Sequence[] {
  if (Array.isArray(value)) return value;
  return Array.from(checkList(name, value), (item) => (isSymbols(item) ? copySymbols(item) : item));
}

export function widthOf(symbols: Symbols): SymbolWidth {
  return symbols.BYTES_PER_ELEMENT as SymbolWidth;
}

/** The narrowest width that holds `largest`. */
export function widthFor(largest: number): SymbolWidth {
  if (largest <= 0xff) return 1;
  return largest <= 0xffff ? 2 : 4;
}

export function allocateSymbols(width: SymbolWidth, length: number): Symbols {
  if (width === 1) return new Uint8Array(length);
  return width === 2 ? new Uint16Array(length) : new Uint32Array(length);
}

/** A copy, even of a Buffer, whose `slice` shares its memory. */
export function copySymbols(symbols: Symbols): Symbols {
  const copy = allocateSymbols(widthOf(symbols), symbols.length);
  copy.set(symbols);
  return copy;
}

/** The parts end to end, in a new array. */
export function joinSymbols(width: SymbolWidth, parts: readonly Symbols[]): Symbols {
  const length = parts.reduce((sum, part) => sum + part.length, 0);
  const joined = allocateSymbols(width, length);
  let filled = 0;
  for (const part of parts) {
    joined.set(part, filled);
    filled += part.length;
  }
  return joined;
}

/** A copy in the opposite order. */
export function reversed(symbols: Symbols): Symbols {
  return copySymbols(symbols).reverse();
}

/** The same memory as symbols. `bytes` must be aligned to the width. */
export function viewSymbols(width: SymbolWidth, bytes: Uint8Array): Symbols {
  const { buffer, byteOffset, length } = bytes;
  if (width === 1) return new Uint8Array(buffer, byteOffset, length);
  if (width === 2) return new Uint16Array(buffer, byteOffset, length / 2);
  return new Uint32Array(buffer, byteOffset, length / 4);
}

export function dataViewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function viewBytes(array: ArrayBufferView): Uint8Array {
  return new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
}

/** A sequence's elements: a typed array as it is, a string's UTF-16 units in the narrowest array. */
export function toElements(sequence: Sequence): Symbols {
  if (typeof sequence !== 'string') return sequence;
  const units = allocateSymbols(/[\u0100-\uffff]/.test(sequence) ? 2 : 1, sequence.length);
  for (let position = 0; position < units.length; position++) {
    units[position] = sequence.charCodeAt(position);
  }
  return units;
}

const UNITS_PER_CALL = 8192;

/** The string with these UTF-16 units. */
export function fromUnits(units: Symbols): string {
  let text = '';
  for (let start = 0; start < units.length; start += UNITS_PER_CALL) {
    text += Reflect.apply(String.fromCharCode, null, units.subarray(start, start + UNITS_PER_CALL));
  }
  return text;
}
