import { KEY_BYTES, LANE_BYTES, LANES, LENGTHS, PATTERNS, workspace } from './workspace';

/**
 * Each pattern has two lanes. The first counts the suffixes below it, and the second those up to
 * its last match. Those suffixes are said to *precede* the lane.
 */
@unmanaged
export class Lane {
  /** The count is at least `low` and at most `high`. */
  low: i32;
  high: i32;
  pattern: usize;
  length: i32;
  /** 1 in the second lane. */
  isPast: i32;
  /** How many keys precede it. */
  leaf: i32;
  /** In a lone search, how far apart the ranks of its probes are. */
  distance: i32;
  /** In a batch, 1 while it searches for the next lane too. */
  leads: i32;

  @inline
  static at(index: i32): Lane {
    return changetype<Lane>(workspace + LANES + index * LANE_BYTES);
  }

  static start(index: i32): void {
    const lane = Lane.at(index);
    lane.pattern = workspace + PATTERNS + (index >> 1) * KEY_BYTES;
    lane.length = load<i32>(workspace + LENGTHS + (index >> 1) * 4);
    lane.isPast = index & 1;
    lane.leaf = 0;
  }

  @inline
  get next(): Lane {
    return changetype<Lane>(changetype<usize>(this) + LANE_BYTES);
  }

  /** A comparison reads 16 bytes from 0, and 16 from here. */
  @inline
  get tail(): i32 {
    return max(this.length - 16, 0);
  }

  /** The sign gives the order of the bytes at `address`, cut to the pattern, against it. */
  @inline
  compare(address: usize): i32 {
    const pattern = this.pattern;
    const tail = this.tail;
    const early = i8x16.bitmask(i8x16.eq(v128.load(address), v128.load(pattern)));
    const late = i8x16.bitmask(i8x16.eq(v128.load(address + tail), v128.load(pattern + tail)));
    const differing = usize(ctz(~(early | (late << tail)) | (1 << (this.length - 1))));
    return i32(load<u8>(address + differing)) - i32(load<u8>(pattern + differing));
  }

  @inline
  isPrecededBy(address: usize): i32 {
    return i32(this.compare(address) < this.isPast);
  }
}
