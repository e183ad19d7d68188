// A key is the next few symbols of a suffix as one number, the first symbol highest.
import { Ints } from '../common/ints';
import { readAhead } from '../common/read-ahead';
import { Text } from './level';
import { recordAt, setRecord } from './records';

/** How many keys are read ahead at once. */
export const KEY_BLOCK = 256;

export function symbolsPerKey(text: Text): i32 {
  return text.width === 4 && text.alphabet <= 1 << 21 ? 3 : 8 / text.width;
}

/** The byte shuffle that reverses the order of the symbols in eight bytes. */
function reversalFor(width: i32): v128 {
  if (width === 1) return i64x2.splat(0x0001_0203_0405_0607);
  return i64x2.splat(width === 2 ? 0x0100_0302_0504_0706 : 0x0302_0100_0706_0504);
}

export function readKeysAhead(text: Text, positions: Ints, count: i32, depth: i32): void {
  const origin = text.addressOf(depth);
  const width = text.width;
  for (let index = 0; index < count; index++) {
    readAhead<v128>(origin + usize(positions[index]) * width);
  }
}

/**
 * Writes a record for each position. Its key is the `step` symbols that lie `depth` further on.
 * `step` is `symbolsPerKey`, or else 1, which alone can tell the end of the text from a 0.
 */
export function makeRecords(
  text: Text,
  positions: Ints,
  count: i32,
  depth: i32,
  step: i32,
  records: usize,
): void {
  const origin = text.addressOf(depth);
  const width = text.width;
  const reversal = reversalFor(width);
  for (let index = 0; index < count; index++) {
    const position = positions[index];
    const address = origin + usize(position) * width;
    let key: u64;
    if (step === 3) {
      key = (u64(load<u32>(address)) << 42) | (u64(load<u32>(address, 4)) << 21);
      key |= load<u32>(address, 8);
    } else if (step === 1) {
      key = position + depth < text.length ? u64(text.at(position + depth)) + 1 : 0;
    } else {
      key = i64x2.extract_lane(v128.swizzle(v128.load64_zero(address), reversal), 0);
    }
    setRecord(recordAt(records, index), key, position);
  }
}
