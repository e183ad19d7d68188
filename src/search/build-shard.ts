// Sorts the suffixes of a shard. A terminator must sort below every symbol, yet no value is
// reserved: where documents hold a 0, the sorter sees the values below an unused one raised by 1.
import { sortSuffixesOf } from '../arrays/sort-suffixes.js';
import { widthOfKind } from '../text/kind.js';
import {
  type Symbols,
  type SymbolWidth,
  viewBytes,
  viewSymbols,
  widthOf,
} from '../text/sequence.js';
import type { ShardContent } from './shard-format.js';

export type Sorter = (
  length: number,
  width: SymbolWidth,
  fill: (text: Symbols) => void,
) => Int32Array;

function holdsZeros(text: Symbols, pieceStarts: Symbols): boolean {
  for (let piece = 1; piece < pieceStarts.length; piece++) {
    if (text.indexOf(0, pieceStarts[piece - 1]) < pieceStarts[piece] - 1) return true;
  }
  return false;
}

/** It may be one past the largest value of the text's width. */
function smallestUnused(text: Symbols): number {
  const bound = Math.min(text.length, 256 ** widthOf(text));
  const used = new Uint8Array(bound + 1);
  for (let position = 0; position < text.length; position++) {
    if (text[position] < bound) used[text[position]] = 1;
  }
  return used.indexOf(0);
}

function sortPieces(text: Symbols, pieceStarts: Symbols, sort: Sorter): Int32Array {
  const pieceCount = pieceStarts.length - 1;
  const width = widthOf(text);
  if (text.length === pieceCount) return new Int32Array(0);
  if (pieceCount === 1) {
    return sort(text.length - 1, width, (copy) => copy.set(text.subarray(0, -1)));
  }
  if (!holdsZeros(text, pieceStarts)) {
    return sort(text.length, width, (copy) => copy.set(text)).subarray(pieceCount);
  }
  const unused = smallestUnused(text);
  const raise = (copy: Symbols): void => {
    for (let position = 0; position < text.length; position++) {
      copy[position] = text[position] < unused ? text[position] + 1 : text[position];
    }
    for (let piece = 1; piece <= pieceCount; piece++) copy[pieceStarts[piece] - 1] = 0;
  };
  const raisedWidth = (unused < 256 ** width ? width : 2 * width) as SymbolWidth;
  return sort(text.length, raisedWidth, raise).subarray(pieceCount);
}

/** Adds the suffix array to what a `ShardDraft` gathered, in linear time. */
export function sortShard(content: ShardContent, sort: Sorter = sortSuffixesOf): ShardContent {
  const { TEXT, PIEC } = content.sections;
  const text = viewSymbols(widthOfKind(content.kind), viewBytes(TEXT as ArrayBufferView));
  const pieceStarts = viewSymbols(4, viewBytes(PIEC as ArrayBufferView));
  const sections = { ...content.sections, SUFF: sortPieces(text, pieceStarts, sort) };
  return { ...content, sections };
}
