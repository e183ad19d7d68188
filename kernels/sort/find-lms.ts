// A suffix is S-type if it is smaller than the next one, and L-type if it is larger, as the last
// is. An LMS position is an S-type one just after an L-type one.
import { Level } from './level';
import { PositionSet, wordsFor } from './position-set';
import { inOrder } from './threads';

/** Finds the types of 64 positions at a time, from the last word to the first. */
function scanWords<T>(level: Level, start: i32, end: i32): void {
  const text = level.text.address;
  const lms = level.lms;
  const last = level.text.length - 1;
  for (let word = (last >> 6) - start; word > (last >> 6) - end; word--) {
    let isS: u64 = 0;
    let isEqual: u64 = 0;
    for (let lane = 0; lane < 64; lane += 16 / sizeof<T>()) {
      const address = text + usize((word << 6) + lane) * sizeof<T>();
      const here = v128.load(address);
      const next = v128.load(address, sizeof<T>());
      isS |= u64(v128.bitmask<T>(v128.lt<T>(here, next))) << lane;
      isEqual |= u64(v128.bitmask<T>(v128.eq<T>(here, next))) << lane;
    }
    if (word === last >> 6) {
      isS &= (u64(1) << last) - 1;
      isEqual &= (u64(1) << last) - 1;
    }
    // Equal neighbours have one type, so S spreads down each run, in doubling steps.
    const following = lms.bits(word + 1);
    isS |= isEqual & (following << 63);
    for (let distance = 1; distance < 64; distance <<= 1) {
      isS |= isEqual & (isS >> distance);
      isEqual &= isEqual >> distance;
    }
    lms.setBits(word + 1, following & ~((following << 1) | (isS >> 63)));
    lms.setBits(word, isS);
  }
}

function scanTypes(level: Level, start: i32, end: i32): void {
  if (level.text.width === 1) scanWords<u8>(level, start, end);
  else if (level.text.width === 2) scanWords<u16>(level, start, end);
  else scanWords<u32>(level, start, end);
}

/** After: `level.lms` holds the LMS positions. No two are adjacent. */
export function findLms(level: Level): void {
  const length = level.text.length;
  const lms = PositionSet.push(length);
  level.lms = lms;
  lms.setBits(wordsFor(length), 0);
  inOrder<Level>(scanTypes, level, wordsFor(length), 1024);
  lms.setBits(0, lms.bits(0) & ~((lms.bits(0) << 1) | 1));
  level.lmsCount = lms.seal(length);
}
