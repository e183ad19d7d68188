/** The byte of a UTF-16 unit past ASCII that is in no pattern. */
const FOREIGN = 0x80;

/**
 * Rewrites UTF-8 in place to one byte for each UTF-16 unit. ASCII stays as it is. Any other unit
 * becomes `FOREIGN` plus its entry among the 65,536 bytes at `codes`.
 */
export function narrow(text: usize, length: i32, codes: usize): void {
  const end = text + length;
  for (let from = text, to = text; from < end; ) {
    const bytes = v128.load(from);
    if (from + 16 <= end && i8x16.bitmask(bytes) === 0) {
      v128.store(to, bytes);
      from += 16;
      to += 16;
      continue;
    }
    for (const stop = min(from + 16, end); from < stop; to++) {
      const first = u32(load<u8>(from));
      if (first < 0x80) {
        store<u8>(to, first);
        from++;
      } else if (first < 0xf0) {
        let unit = ((first & 0x1f) << 6) | (u32(load<u8>(from, 1)) & 0x3f);
        if (first >= 0xe0) unit = (unit << 6) | (u32(load<u8>(from++, 2)) & 0x3f);
        store<u8>(to, FOREIGN + load<u8>(codes + unit));
        from += 2;
      } else {
        store<u8>(to++, FOREIGN);
        store<u8>(to, FOREIGN);
        from += 4;
      }
    }
  }
}
