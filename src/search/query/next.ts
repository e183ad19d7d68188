import { isStringKind } from '../../text/kind.js';
import { allocateSymbols, type Sequence, type Symbols } from '../../text/sequence.js';
import {
  characterLength,
  codePointAt,
  isContinuation,
  MAX_CHARACTER_BYTES,
} from '../../text/utf8.js';
import type { Corpus } from '../corpus.js';
import type { Shard } from '../shard/shard.js';
import { seamSearch } from './exact.js';

const MAX_CODE_POINT = 0x10ffff;

export interface NextSymbol<Text extends Sequence = Sequence> {
  /** One character of a string, or one number of a typed array. */
  symbol: Text extends string ? string : number;
  count: number;
}

type AddFollower = (symbols: Symbols, count: number) => void;

/** One binary search per distinct follower. */
function followersInShard(shard: Shard, prefix: Symbols, add: AddFollower): void {
  const depth = prefix.length;
  const extended = allocateSymbols(4, depth + MAX_CHARACTER_BYTES);
  extended.set(prefix);
  const { start, end } = shard.suffixes.find(prefix);
  // Where a piece ends with the prefix, the suffix sorts below the prefix followed by 0.
  let rank = shard.suffixes.find(extended.subarray(0, depth + 1), { start, end }, depth).start;
  while (rank < end) {
    const position = shard.suffixAt(rank) + depth;
    const length = shard.kind === 'text' ? characterLength(shard.text.at(position)) : 1;
    const follower = shard.text.slice(position, position + length);
    extended.set(follower, depth);
    const pattern = extended.subarray(0, depth + length);
    const past = Math.max(rank + 1, shard.suffixes.find(pattern, { start: rank, end }, depth).end);
    add(follower, past - rank);
    rank = past;
  }
}

function followersIn(corpus: Corpus, prefix: Symbols, add: AddFollower): void {
  for (const shard of corpus.shards) followersInShard(shard, prefix, add);
  const search = seamSearch(corpus, prefix);
  for (const cut of prefix.length > 0 ? corpus.cutPieces : []) {
    for (const start of search(cut, 0)) {
      const end = start + prefix.length;
      add(corpus.read(cut.document, end, end + MAX_CHARACTER_BYTES), 1);
    }
  }
}

/** What follows `prefix`, most frequent first, then by value. Everything follows the empty one. */
export function nextSymbols(corpus: Corpus, prefix: Symbols): NextSymbol[] {
  const isText = corpus.kind === 'text';
  const counts = new Map<number, number>();
  const add: AddFollower = (symbols, count) => {
    if (symbols.length === 0 || (isText && isContinuation(symbols[0]))) return;
    const value = isText ? Math.min(codePointAt(symbols, 0), MAX_CODE_POINT) : symbols[0];
    counts.set(value, (counts.get(value) ?? 0) + count);
  };
  followersIn(corpus.whole, prefix, add);
  if (corpus.removed) followersIn(corpus.removed, prefix, (symbols, count) => add(symbols, -count));
  return [...counts]
    .filter(([, count]) => count > 0)
    .sort(([value, count], [otherValue, otherCount]) => otherCount - count || value - otherValue)
    .map(([value, count]) => ({
      symbol: isStringKind(corpus.kind) ? String.fromCodePoint(value) : value,
      count,
    }));
}
