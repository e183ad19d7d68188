// A string need not be converted and skimmed if `indexOf` can find where its matches start.
import type { Expression } from './expression.js';

/** Bounds what `indexOf` may spend at each place. */
const LONGEST_PREFIX = 6;
const FIRST_SURROGATE = 0xd800;
/** `indexOf` stops at each copy of the first character. Skimming wins if they are closer than this. */
const RARE_GAP = 128;
/** A text is judged by this many gaps. */
const SAMPLES = 64;

/** Characters that every match starts with, or none. None of them can be half of a pair. */
export function literalPrefix(expression: Expression): string {
  let prefix = '';
  for (const part of expression.type === 'sequence' ? expression.parts : [expression]) {
    if (part.type === 'assertion') continue;
    const members = part.type === 'character' ? part.set.members : undefined;
    if (members?.length !== 1 || members[0] >= FIRST_SURROGATE) break;
    prefix += String.fromCharCode(members[0]);
    if (prefix.length === LONGEST_PREFIX) break;
  }
  return prefix;
}

/** Whether the prefix's first character is rare, going by the middle of the text. */
export function isRareIn(text: string, prefix: string): boolean {
  if (prefix === '') return false;
  const start = Math.max(text.length - SAMPLES * RARE_GAP, 0) >> 1;
  const sample = text.slice(start, start + SAMPLES * RARE_GAP);
  return (sample.split(prefix[0], SAMPLES + 2).length - 1) * RARE_GAP <= sample.length;
}
