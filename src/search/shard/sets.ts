// Which sequences of sets can be looked up in a shard.
import { type Kind, widthOfKind } from '../../text/kind.js';
import type { Sets } from './suffix-index.js';

/** Twice the number of a spelling must stay exact as a double. */
const MAX_SPELLINGS = 2 ** 50;
/** A longer prefix would hardly narrow further. */
export const MAX_LOOKUP_LENGTH = 64;

export function sizeOfSet(kind: Kind, set: Sets[number]): number {
  return set?.length ?? (kind === 'text' ? 2 ** 21 : 256 ** widthOfKind(kind));
}

/** The longest prefix of `sets` that can be looked up, each set in ascending order. */
export function searchablePrefix(kind: Kind, sets: Sets): Sets {
  const prefix: Sets[number][] = [];
  let spellings = 1;
  for (const set of sets.slice(0, MAX_LOOKUP_LENGTH)) {
    spellings *= sizeOfSet(kind, set);
    if (spellings > MAX_SPELLINGS) break;
    prefix.push(set && set.length > 1 ? [...set].sort((left, right) => left - right) : set);
  }
  return prefix;
}
