// Sorts the suffixes of a shard. A terminator must sort below every symbol, yet no value is
// reserved: where documents hold a 0, the sorter sees the values below an unused one raised by 1.
import { sortSuffixesOf } from '../../../arrays/constructions/sort-suffixes.js';
import { widthOfKind } from '../../../text/kind.js';
import {
  type Symbols,
  type SymbolWidth,
  viewBytes,
  viewSymbols,
  widthOf,
} from '../../../text/sequence.js';
import type { NewSection, ShardContent } from '../shard-format.js';
import { buildDirectory } from './directory.js';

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

/** How a shard's text is put to the sorter. It is plain JSON. */
export interface SortPlan {
  /** In symbols, terminators included. */
  length: number;
  pieceCount: number;
  width: SymbolWidth;
  /** The values below this are raised. 0 where no document holds a 0. */
  raiseBelow: number;
}

/** A shard's TEXT and PIEC sections, a block at a time, so that they need not be in memory. */
export type SectionBlocks = (tag: 'TEXT' | 'PIEC') => Iterable<Uint8Array>;

export function partsByTag(sections: readonly NewSection[]): SectionBlocks {
  return (tag) => sections.find((section) => section.tag === tag)?.parts() ?? [];
}

function bytesOf({ sections }: ShardContent, tag: 'TEXT' | 'PIEC'): Uint8Array {
  return viewBytes(sections[tag] as ArrayBufferView);
}

export function planSort(content: ShardContent): SortPlan {
  const width = widthOfKind(content.kind);
  const text = viewSymbols(width, bytesOf(content, 'TEXT'));
  const pieceStarts = viewSymbols(4, bytesOf(content, 'PIEC'));
  const pieceCount = pieceStarts.length - 1;
  const raiseBelow = pieceCount > 1 && holdsZeros(text, pieceStarts) ? smallestUnused(text) : 0;
  return { length: text.length, pieceCount, width, raiseBelow };
}

function copyText(target: Symbols, blocks: SectionBlocks): void {
  const bytes = viewBytes(target);
  let filled = 0;
  for (const block of blocks('TEXT')) {
    const part = block.subarray(0, bytes.length - filled);
    bytes.set(part, filled);
    filled += part.length;
  }
}

function raiseText(target: Symbols, plan: SortPlan, blocks: SectionBlocks): void {
  const { width, raiseBelow } = plan;
  let position = 0;
  for (const block of blocks('TEXT')) {
    const symbols = viewSymbols(width, block);
    for (let at = 0; at < symbols.length; at++) {
      target[position++] = symbols[at] < raiseBelow ? symbols[at] + 1 : symbols[at];
    }
  }
  for (const block of blocks('PIEC')) {
    for (const start of viewSymbols(4, block)) if (start > 0) target[start - 1] = 0;
  }
}

/** What a sort leaves. Both arrays may lie in the sorter's memory, and last until its next sort. */
export interface SortedPieces {
  /** The SUFF section. */
  suffixes: Int32Array;
  /** The text as it was sorted: raised as the plan says, and a lone piece without its terminator. */
  text: Symbols;
}

/** Linear time. Text that uses every value is sorted at twice its width. */
export function sortPieces(plan: SortPlan, blocks: SectionBlocks, sort: Sorter): SortedPieces {
  const { length, pieceCount, width, raiseBelow } = plan;
  let text: Symbols = new Uint8Array(0);
  if (length === pieceCount) return { suffixes: new Int32Array(0), text };
  const fill = (target: Symbols): void => {
    text = target;
    if (raiseBelow === 0) copyText(target, blocks);
    else raiseText(target, plan, blocks);
  };
  const raisedWidth = (raiseBelow < 256 ** width ? width : 2 * width) as SymbolWidth;
  const suffixes =
    pieceCount === 1
      ? sort(length - 1, width, fill)
      : sort(length, raisedWidth, fill).subarray(pieceCount);
  return { suffixes, text };
}

/** Adds the suffix array to what a `ShardDraft` gathered, in linear time. */
export function sortShard(content: ShardContent, sort: Sorter = sortSuffixesOf): ShardContent {
  const { suffixes } = sortPieces(planSort(content), (tag) => [bytesOf(content, tag)], sort);
  return { ...content, sections: { ...content.sections, SUFF: suffixes } };
}

/** A sorted shard as it is saved. Only a search on disk has use for the directory. */
export function withDirectory(content: ShardContent): ShardContent {
  const width = widthOfKind(content.kind);
  const text = viewSymbols(width, bytesOf(content, 'TEXT'));
  const SAMP = buildDirectory(width, content.sections.SUFF as Int32Array, text);
  return SAMP.length === 0 ? content : { ...content, sections: { ...content.sections, SAMP } };
}
