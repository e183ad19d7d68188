/** An address seen as an array of 32-bit integers. Nothing is checked. */
@unmanaged
export class Ints {
  [key: number]: i32;

  @inline
  static at(address: usize): Ints {
    return changetype<Ints>(address);
  }

  @inline
  @operator('[]')
  get(index: i32): i32 {
    return load<i32>(this.addressOf(index));
  }

  @inline
  @operator('[]=')
  set(index: i32, value: i32): void {
    store<i32>(this.addressOf(index), value);
  }

  @inline
  addressOf(index: i32): usize {
    return changetype<usize>(this) + (usize(index) << 2);
  }

  /** Adds 1 to an entry, and returns what it held. */
  @inline
  increment(index: i32): i32 {
    const before = this[index];
    this[index] = before + 1;
    return before;
  }

  /** The array that starts at `index`. */
  @inline
  from(index: i32): Ints {
    return Ints.at(this.addressOf(index));
  }

  clear(start: i32, end: i32): void {
    // The bulk instruction is a call out of WebAssembly, too dear for a few entries.
    if (end - start > 32) memory.fill(this.addressOf(start), 0, usize(end - start) << 2);
    else for (let index = start; index < end; index++) this[index] = 0;
  }
}
