/**
 * Rewrites UTF-8 in place to one byte for each UTF-16 unit. ASCII stays as it is, and every other
 * unit becomes a byte past ASCII.
 */
export function narrow(text: usize, length: i32): void {
  const end = text + length;
  for (let from = text, to = text; from < end; ) {
    const bytes = v128.load(from);
    if (from + 16 <= end && i8x16.bitmask(bytes) === 0) {
      v128.store(to, bytes);
      from += 16;
      to += 16;
      continue;
    }
    for (const stop = min(from + 16, end); from < stop; ) {
      const byte = load<u8>(from++);
      store<u8>(to, byte);
      to += usize((byte & 0xc0) !== 0x80);
      // The second unit of a pair takes the place of the byte after the first.
      if (byte >= 0xf0) store<u8>(to++, load<u8>(from++));
    }
  }
}
