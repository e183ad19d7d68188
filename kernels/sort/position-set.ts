import { Ints } from '../common/ints';
import { inOrder, inParallel } from './threads';
import { push } from './workspace';

const ENTRY_BYTES = 12;

/** A bit per text position. Each word of 64 bits lies beside the count of members before it. */
@unmanaged
export class PositionSet {
  /** Room for a set, not cleared. */
  static push(length: i32): PositionSet {
    return changetype<PositionSet>(push(usize(wordsFor(length) + 1) * ENTRY_BYTES));
  }

  @inline
  entry(word: i32): usize {
    return changetype<usize>(this) + usize(word) * ENTRY_BYTES;
  }

  @inline
  bits(word: i32): u64 {
    return load<u64>(this.entry(word));
  }

  @inline
  setBits(word: i32, bits: u64): void {
    store<u64>(this.entry(word), bits);
  }

  @inline
  has(position: i32): i32 {
    return i32(this.bits(position >> 6) >> position) & 1;
  }

  @inline
  countBefore(word: i32): i32 {
    return load<i32>(this.entry(word), 8);
  }

  /** How many members are less than `position`. */
  @inline
  indexOf(position: i32): i32 {
    const lower = this.bits(position >> 6) & ((u64(1) << position) - 1);
    return this.countBefore(position >> 6) + i32(popcnt(lower));
  }

  /** The least member from `position` on, or `length`. */
  next(position: i32, length: i32): i32 {
    let word = position >> 6;
    let bits = this.bits(word) & (u64(-1) << position);
    while (bits === 0 && word << 6 < length) bits = this.bits(++word);
    return bits === 0 ? length : (word << 6) + i32(ctz(bits));
  }

  clear(length: i32): void {
    memory.fill(this.entry(0), 0, usize(wordsFor(length) + 1) * ENTRY_BYTES);
  }

  /** Fills in the counts once the bits are final, and returns the number of members. */
  seal(length: i32): i32 {
    const words = wordsFor(length);
    store<i32>(this.entry(0), 0, 8);
    this.setBits(words, 0);
    inOrder<PositionSet>(countMembers, this, words);
    return this.countBefore(words);
  }

  /** Writes the members in `[start, end)` to `list`, and returns how many. Whole words only. */
  listRange(start: i32, end: i32, list: Ints): i32 {
    let count = 0;
    for (let base = start; base < end; base += 64) {
      for (let bits = this.bits(base >> 6); bits !== 0; bits &= bits - 1) {
        list[count++] = base + i32(ctz(bits));
      }
    }
    return count;
  }

  listAll(length: i32, list: Ints): void {
    inParallel<Listing>(listMembers, new Listing(this, list), length);
  }
}

@unmanaged
class Listing {
  constructor(
    readonly set: PositionSet,
    readonly list: Ints,
  ) {}
}

export function wordsFor(length: i32): i32 {
  return (length + 63) >> 6;
}

function countMembers(set: PositionSet, start: i32, end: i32): void {
  for (let word = start, count = set.countBefore(start); word < end; word++) {
    count += i32(popcnt(set.bits(word)));
    store<i32>(set.entry(word + 1), count, 8);
  }
}

function listMembers(job: Listing, start: i32, end: i32): void {
  job.set.listRange(start, end, job.list.from(job.set.countBefore(start >> 6)));
}
