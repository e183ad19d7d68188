import { Ints } from '../common/ints';
import { PositionSet } from './position-set';
import { Gap } from './workspace';

/** An array of symbols. The bytes just before and after it can be read, and hold anything. */
@unmanaged
export class Text {
  constructor(
    readonly address: usize,
    readonly length: i32,
    /** Bytes per symbol. */
    readonly width: i32,
    /** More than the largest symbol. */
    readonly alphabet: u32,
  ) {}

  /** Room for a text of names that ends at `end`, in the narrowest width. */
  static endingAt(end: usize, length: i32, alphabet: i32): Text {
    const width = alphabet <= 0x100 ? 1 : alphabet <= 0x1_0000 ? 2 : 4;
    return new Text(end - usize(length) * width, length, width, alphabet);
  }

  @inline
  addressOf(position: i32): usize {
    return this.address + usize(position) * this.width;
  }

  /** Picks one symbol out of four bytes. */
  @inline
  get mask(): u32 {
    return u32(-1) >> (32 - 8 * this.width);
  }

  @inline
  at(position: i32): u32 {
    return load<u32>(this.addressOf(position)) & this.mask;
  }

  @inline
  set(position: i32, symbol: i32): void {
    if (this.width === 4) store<u32>(this.addressOf(position), symbol);
    else if (this.width === 2) store<u16>(this.addressOf(position), symbol);
    else store<u8>(this.addressOf(position), symbol);
  }
}

/** One level of the recursion. */
@unmanaged
export class Level {
  lms: PositionSet = changetype<PositionSet>(0);
  lmsCount: i32 = 0;

  constructor(
    readonly text: Text,
    /** An entry per symbol: the result in the end, and working space until then. */
    readonly suffixes: Ints,
    /** The largest stretch that the levels above leave idle. */
    readonly gap: Gap,
  ) {}

  get suffixesEnd(): usize {
    return this.suffixes.addressOf(this.text.length);
  }
}
