// Finds a short literal by testing three of its bytes at 16 places at once.

function startsAt(text: usize, pattern: usize, length: i32): bool {
  for (let at = 0; at < length; at += 16) {
    const same = i8x16.bitmask(i8x16.eq(v128.load(text + at), v128.load(pattern + at)));
    if (ctz(~same) < min(length - at, 16)) return false;
  }
  return true;
}

/** Writes each start below `places` to `starts`, and returns how many there are. */
export function findLiteral(
  text: usize,
  places: i32,
  pattern: usize,
  length: i32,
  starts: usize,
): i32 {
  const middle = length >> 1;
  const last = length - 1;
  const firstByte = v128.load8_splat(pattern);
  const middleByte = v128.load8_splat(pattern + middle);
  const lastByte = v128.load8_splat(pattern + last);
  let count = 0;
  for (let base = 0; base < places; base += 16) {
    const at = text + base;
    const ends = v128.and(
      i8x16.eq(v128.load(at), firstByte),
      i8x16.eq(v128.load(at + last), lastByte),
    );
    let fits = i8x16.bitmask(v128.and(ends, i8x16.eq(v128.load(at + middle), middleByte)));
    for (; fits !== 0; fits &= fits - 1) {
      const start = base + ctz(fits);
      store<i32>(starts + (count << 2), start);
      count += i32(start < places && inline.always(startsAt(text + start, pattern, length)));
    }
  }
  return count;
}
