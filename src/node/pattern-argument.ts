import { describe } from '../base/arguments.js';
import { type Kind, widthOfKind } from '../text/kind.js';
import type { Sequence } from '../text/sequence.js';

/** A pattern from the command line: text, or for tokens numbers between commas or spaces. */
export function parsePattern(kind: Kind, argument: string): Sequence {
  const width = widthOfKind(kind);
  if (width === 1) return argument;
  const largest = 256 ** width - 1;
  const words = argument.replace(/^\s*\[(.*)\]\s*$/, '$1').match(/[^\s,]+/g) ?? [];
  const wrong = words.find((word) => !/^\d+$/.test(word) || Number(word) > largest);
  if (wrong !== undefined) {
    throw new RangeError(
      `a pattern of ${kind} tokens is numbers from 0 to ${largest}, such as "12 7 9", and ${describe(wrong)} is not one`,
    );
  }
  return (width === 2 ? Uint16Array : Uint32Array).from(words.map(Number));
}
