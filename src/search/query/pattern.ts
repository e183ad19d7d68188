import { describe } from '../../base/arguments.js';
import { type Kind, widthOfKind } from '../../text/kind.js';
import { type Molecule, respell } from '../../text/molecule.js';
import { checkSequence, type Symbols, widthOf } from '../../text/sequence.js';
import { encodeAscii, encodeUtf8, isWellFormedUtf8 } from '../../text/utf8.js';
import type { Corpus } from '../corpus.js';
import { moleculeOf } from '../molecule.js';
import { BATCH_SIZE } from '../shard/plain/batch-search.js';
import { toUpperCase } from '../shard/soft-mask.js';

/** A copy in upper case, with T or U as `molecule` has it. */
export function storedBases(letters: Uint8Array, molecule?: Molecule): Uint8Array {
  return respell(toUpperCase(letters), molecule);
}

/** A pattern in the symbols that an index of this kind stores. Tokens compare by value. */
export function toPattern(kind: Kind, name: string, value: unknown, molecule?: Molecule): Symbols {
  const sequence = checkSequence(name, value);
  if (typeof sequence === 'string') {
    if (widthOfKind(kind) > 1) {
      throw new TypeError(
        `${name} must be a typed array on an index of ${kind} tokens, not ${describe(value)}`,
      );
    }
    return kind === 'dna' ? storedBases(encodeUtf8(sequence), molecule) : encodeUtf8(sequence);
  }
  if (kind !== 'text' && kind !== 'dna') return sequence;
  // Part of a character would match inside one.
  if (widthOf(sequence) > 1 || !isWellFormedUtf8(sequence as Uint8Array)) {
    throw new TypeError(
      `${name} must be a string or its UTF-8 bytes on an index of ${kind}, and ${describe(value)} is neither`,
    );
  }
  return kind === 'dna' ? storedBases(sequence as Uint8Array, molecule) : sequence;
}

/** `toPattern` for this corpus, in which T and U stand for whichever of them it holds. */
export function patternFor(corpus: Corpus, name: string, value: unknown): Symbols {
  return toPattern(corpus.kind, name, value, moleculeOf(corpus));
}

const LONGEST_REUSED = 64;
/** By length and slot. A new array for each pattern would slow a batch by a tenth. */
const reused: Uint8Array[][] = [];

/** `patternFor` for a search that keeps nothing. The result lasts until its slot is used again. */
export function toBatchPattern(
  corpus: Corpus,
  name: string,
  value: unknown,
  slot: number,
): Symbols {
  const { kind } = corpus;
  const isPlain = kind === 'text' || kind === 'bytes';
  if (isPlain && typeof value === 'string' && value.length <= LONGEST_REUSED && slot < BATCH_SIZE) {
    const { length } = value;
    reused[length] ??= Array.from({ length: BATCH_SIZE }, () => new Uint8Array(length));
    const ascii = encodeAscii(value, reused[length][slot]);
    if (ascii) return ascii;
  }
  return patternFor(corpus, name, value);
}
