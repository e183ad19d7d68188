import { describe } from '../text/arguments.js';
import { type Kind, widthOfKind } from '../text/kind.js';
import { checkSequence, type Symbols, widthOf } from '../text/sequence.js';
import { encodeUtf8, isWellFormedUtf8 } from '../text/utf8.js';
import { toUpperCase } from './soft-mask.js';

/** A pattern in the symbols that an index of this kind stores. Tokens compare by value. */
export function toPattern(kind: Kind, name: string, value: unknown): Symbols {
  const sequence = checkSequence(name, value);
  if (typeof sequence === 'string') {
    if (widthOfKind(kind) > 1) {
      throw new TypeError(
        `${name} must be a typed array on an index of ${kind} tokens, not ${describe(value)}`,
      );
    }
    return kind === 'dna' ? toUpperCase(encodeUtf8(sequence)) : encodeUtf8(sequence);
  }
  if (kind !== 'text' && kind !== 'dna') return sequence;
  // Part of a character would match inside one.
  if (widthOf(sequence) > 1 || !isWellFormedUtf8(sequence as Uint8Array)) {
    throw new TypeError(
      `${name} must be a string or its UTF-8 bytes on an index of ${kind}, and ${describe(value)} is neither`,
    );
  }
  return kind === 'dna' ? toUpperCase(sequence as Uint8Array) : sequence;
}
