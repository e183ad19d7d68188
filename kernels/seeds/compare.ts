// Compares the first 64 letters of a pattern, at most, with the text at one diagonal. A pattern is
// a mask for each letter, of the positions that accept it.

export function mismatchesAt(text: usize, masks: usize, length: i32): i32 {
  let matching: u64 = 0;
  let bit: u64 = 1;
  for (let at = 0; at < length; at++, bit <<= 1) {
    matching |= load<u64>(masks + (usize(load<u8>(text + at)) << 3)) & bit;
  }
  return length - i32(popcnt(matching));
}

/** By Myers' algorithm: the fewest edits of any substring of `span` letters. */
export function fewestEditsIn(text: usize, span: i32, masks: usize, length: i32): i32 {
  const lastRow = u64(length - 1);
  let rises = u64.MAX_VALUE;
  let falls: u64 = 0;
  let errors = length;
  let fewest = length;
  for (let at = 0; at < span; at++) {
    const equal = load<u64>(masks + (usize(load<u8>(text + at)) << 3)) | falls;
    const level = (((equal & rises) + rises) ^ rises) | equal;
    const gains = falls | ~(level | rises);
    const losses = rises & level;
    errors += i32((gains >> lastRow) & 1) - i32((losses >> lastRow) & 1);
    rises = (losses << 1) | ~(level | (gains << 1));
    falls = (gains << 1) & level;
    fewest = min(fewest, errors);
  }
  return fewest;
}
