// What the lessons share: wording, and the rows that most figures start from.
import { spelled } from '../../format.js';
import type { Cell, Strip, Table, TableRow, Tone } from '../lesson.js';

/** The trees and arrays work on elements, and a character should be one. */
export function codePoints(characters: Iterable<string>): Uint32Array {
  return Uint32Array.from(characters, (character) => character.codePointAt(0) as number);
}

/** A text with an end mark of 0, and a pattern, as small numbers in the order of the characters. */
export function numbered(text: string[], pattern: string[] = []): [number[], number[]] {
  const alphabet = codePoints(new Set([...text, ...pattern])).sort();
  const numbersOf = (characters: string[]): number[] =>
    Array.from(codePoints(characters), (symbol) => alphabet.indexOf(symbol) + 1);
  return [[...numbersOf(text), 0], numbersOf(pattern)];
}

/** Runs an algorithm, and returns the steps that it reported with its result. */
export function record<Step, Result = unknown>(
  run: (onStep: (step: Step) => void) => Result,
): [Step[], Result] {
  const steps: Step[] = [];
  return [steps, run((step) => steps.push(step))];
}

/** No symbol is reserved, so the mark must differ from all of the text. */
export function endMark(text: string[]): string {
  return ['$', '#', '∎'].find((mark) => !text.includes(mark)) ?? '⊣';
}

export function quoted(characters: string | string[]): string {
  return `“${spelled([characters].flat().join(''))}”`;
}

export function listed(items: (string | number)[]): string {
  return new Intl.ListFormat('en-GB').format(items.map(String));
}

export type ToneOf = (index: number) => Tone | undefined;

export function cellsOf(items: readonly (string | number)[], toneOf?: ToneOf): Cell[] {
  return items.map((item, index) => ({ text: String(item), tone: toneOf?.(index) }));
}

export function within(start: number, end: number, tone: Tone): ToneOf {
  return (index) => (index >= start && index < end ? tone : undefined);
}

/** Of two strings side by side: `known` symbols on trust, equal up to `matched`, then a difference. */
export function comparison(known: number, matched: number): ToneOf {
  return (index) => {
    if (index < matched) return index < known ? 'known' : 'same';
    return index === matched ? 'different' : undefined;
  };
}

export function numberRow(label: string, count: number): Strip['rows'][number] {
  return { label, style: 'bare', cells: cellsOf([...Array(count).keys()]) };
}

export function textStrip(text: string[], toneOf?: ToneOf, more: Strip['rows'] = []): Strip {
  const rows: Strip['rows'] = [
    numberRow('position', text.length),
    { label: 'text', style: 'text', cells: cellsOf(text, toneOf) },
    ...more,
  ];
  const columns = Math.max(...rows.map(({ offset = 0, cells }) => offset + cells.length));
  return { type: 'strip', title: 'Text', columns, rows };
}

/** The suffixes in a given order. `rowOf` adds values after the rank and the position, or tones. */
export function suffixTable(
  text: string[],
  order: ArrayLike<number>,
  headings: string[],
  rowOf: (rank: number, position: number) => Partial<TableRow> & { toneOf?: ToneOf },
): Table {
  const rows = Array.from(order, (position, rank): TableRow => {
    const { values = [], toneOf, ...rest } = rowOf(rank, position);
    const symbols = cellsOf(text.slice(position), toneOf);
    return { position, values: [rank, position, ...values], symbols, ...rest };
  });
  const all = ['rank', 'start', ...headings, 'suffix'];
  return { type: 'table', title: 'Suffix array', headings: all, rows };
}
