// An alignment as blocks of three lines: `a`, a line of marks, and `b`.
import { colors, safe } from './terminal.js';

/** The characters of one sequence, and the position of the first that is aligned. */
export interface LaidSequence {
  characters: string[];
  start: number;
}

const MARKS: Record<string, string> = { '=': '|', X: '.', I: ' ', D: ' ' };
/** What terminals draw two cells wide. */
const WIDE =
  /[\p{Emoji_Presentation}\p{sc=Han}\u1100-\u115f\u3000-\u30ff\uac00-\ud7a3\uff01-\uff60]/u;

/** A character in a form that keeps to its own column, and the cells that it takes. */
function toCell(character: string): { text: string; width: number } {
  const code = character.charCodeAt(0);
  if (code >= 0x20 && code < 0x7f) return { text: character, width: 1 };
  if (code < 0x20) return { text: String.fromCharCode(0x2400 + code), width: 1 };
  if (/\p{C}|\p{Zl}|\p{Zp}/u.test(character)) return { text: '\ufffd', width: 1 };
  if (/\p{Mn}|\p{Me}/u.test(character)) return { text: `◌${character}`, width: 1 };
  return { text: safe(character), width: WIDE.test(character) ? 2 : 1 };
}

/** Each block has `width` columns, between the numbers of its first and last characters, from 1. */
export function* layOutAlignment(
  a: LaidSequence,
  b: LaidSequence,
  cigar: string,
  width: number,
): Generator<string> {
  const operations = cigar.replace(/(\d+)(\D)/g, (_, count, kind) => kind.repeat(Number(count)));
  const digits = String(Math.max(a.characters.length, b.characters.length) + 1).length;
  let [inA, inB] = [a.start, b.start];
  for (let first = 0; first < operations.length; first += width) {
    let top = `a ${String(inA + 1).padStart(digits)} `;
    let middle = ' '.repeat(top.length);
    let bottom = `b ${String(inB + 1).padStart(digits)} `;
    for (const operation of operations.slice(first, first + width)) {
      const upper = toCell(operation === 'D' ? '-' : a.characters[inA++]);
      const lower = toCell(operation === 'I' ? '-' : b.characters[inB++]);
      const cells = Math.max(upper.width, lower.width);
      const paint = operation === '=' ? String : colors.red;
      top += paint(upper.text) + ' '.repeat(cells - upper.width);
      middle += MARKS[operation].padEnd(cells);
      bottom += paint(lower.text) + ' '.repeat(cells - lower.width);
    }
    yield `${top} ${inA}\n${middle.trimEnd()}\n${bottom} ${inB}`;
  }
}
