// Two passes that mark the cells of 16 bytes in which a match may start. Each writes one byte per
// cell to `marks`. They may read past the text, where any bytes will do: that only adds marks.

export { runDfa } from './dfa';
export { findLiteral } from './literal';

const CELL = 16;
/** The text is cut into this many stripes, each in a lane of one of two vectors. */
const STRIPES = 8;
/** The bit of each high nibble of ASCII, and then the mask of a nibble 16 times. */
const NIBBLE_TABLES = memory.data<u64>(
  [0x8040201008040201, 0, 0x0f0f0f0f0f0f0f0f, 0x0f0f0f0f0f0f0f0f],
  16,
);

/** Whether each of 16 bytes lies outside the ASCII part of a set. */
function outsiders(address: usize, rows: v128, bitOfNibble: v128, lowNibble: v128): v128 {
  const bytes = v128.load(address);
  const high = v128.and(i16x8.shr_u(bytes, 4), lowNibble);
  const row = i8x16.swizzle(rows, v128.and(bytes, lowNibble));
  return i8x16.eq(v128.and(row, i8x16.swizzle(bitOfNibble, high)), i8x16.splat(0));
}

/** For a cell near bytes past ASCII. After one of those, the later bytes are out of step, and pass. */
function mayStartIn(cell: usize, sets: usize, depth: i32, bitOfNibble: v128, low: v128): bool {
  let fits = i8x16.splat(-1);
  for (let step = depth - 1; step >= 0; step--) {
    const set = sets + step * 32;
    const isWide = v128.and(i8x16.shr_s(v128.load(cell + step), 7), v128.load(set, 16));
    fits = v128.or(
      v128.andnot(fits, outsiders(cell + step, v128.load(set), bitOfNibble, low)),
      isWide,
    );
  }
  return v128.any_true(fits);
}

/**
 * Marks where each of `depth` bytes in a row lies in its set. A set takes 32 bytes: for each low
 * nibble the high nibbles of its ASCII members as bits, then all ones if it has any other member.
 * It takes four cells at a time, and leaves them as soon as two or more sets have ruled them out.
 */
export function markPrefixes(text: usize, cells: i32, sets: usize, depth: i32, marks: usize): void {
  // Loaded from memory, so that V8 keeps them in registers and does not make them anew each time.
  const bits = v128.load(NIBBLE_TABLES);
  const low = v128.load(NIBBLE_TABLES, 16);
  for (let cell = 0; cell < cells; cell += 4) {
    const at = text + cell * CELL;
    const early = v128.or(v128.or(v128.load(at), v128.load(at, 16)), v128.load(at, 32));
    if (i8x16.bitmask(v128.or(early, v128.or(v128.load(at, 48), v128.load(at, 64)))) !== 0) {
      for (let next = cell; next < cell + 4; next++) {
        store<u8>(marks + next, mayStartIn(text + next * CELL, sets, depth, bits, low));
      }
      continue;
    }
    let out0 = i8x16.splat(0);
    let out1 = out0;
    let out2 = out0;
    let out3 = out0;
    for (let step = 0; step < depth; step++) {
      const rows = v128.load(sets + step * 32);
      out0 = v128.or(out0, inline.always(outsiders(at + step, rows, bits, low)));
      out1 = v128.or(out1, inline.always(outsiders(at + step + 16, rows, bits, low)));
      out2 = v128.or(out2, inline.always(outsiders(at + step + 32, rows, bits, low)));
      out3 = v128.or(out3, inline.always(outsiders(at + step + 48, rows, bits, low)));
      if (step > 0 && i8x16.all_true(v128.and(v128.and(out0, out1), v128.and(out2, out3)))) break;
    }
    store<u8>(marks + cell, !i8x16.all_true(out0));
    store<u8>(marks + cell, !i8x16.all_true(out1), 1);
    store<u8>(marks + cell, !i8x16.all_true(out2), 2);
    store<u8>(marks + cell, !i8x16.all_true(out3), 3);
  }
}

/** One word of the masks of the bytes at one place in four stripes. */
function gather(masks: usize, text: usize, stripe: usize): v128 {
  let lanes = v128.load32_zero(masks + (usize(load<u8>(text)) << 2));
  lanes = v128.load32_lane(masks + (usize(load<u8>(text + stripe)) << 2), lanes, 1);
  lanes = v128.load32_lane(masks + (usize(load<u8>(text + 2 * stripe)) << 2), lanes, 2);
  return v128.load32_lane(masks + (usize(load<u8>(text + 3 * stripe)) << 2), lanes, 3);
}

/**
 * One step of Myers' algorithm in four stripes, which gives the change in the last row. `state`
 * holds the rises and the falls of each word, and `masks` 256 masks for each word.
 */
function advance(text: usize, stripe: usize, masks: usize, rows: i32, state: usize): v128 {
  let gains = i32x4.splat(0);
  let losses = i32x4.splat(0);
  for (let word = 0; word * 32 < rows; word++) {
    const rises = v128.load(state + word * 32);
    const falls = v128.load(state + word * 32, 16);
    const gainAbove = i32x4.shr_u(gains, 31);
    const lossAbove = i32x4.shr_u(losses, 31);
    const equal = v128.or(inline.always(gather(masks + word * 1024, text, stripe)), lossAbove);
    const carried = v128.xor(i32x4.add(v128.and(equal, rises), rises), rises);
    const level = v128.or(carried, v128.or(equal, falls));
    gains = v128.or(falls, v128.not(v128.or(level, rises)));
    losses = v128.and(rises, level);
    const gainsBelow = v128.or(i32x4.shl(gains, 1), gainAbove);
    const lossesBelow = v128.or(i32x4.shl(losses, 1), lossAbove);
    v128.store(state + word * 32, v128.or(lossesBelow, v128.not(v128.or(level, gainsBelow))));
    v128.store(state + word * 32, v128.and(gainsBelow, level), 16);
  }
  return i32x4.sub(i32x4.shr_s(losses, 31), i32x4.shr_s(gains, 31));
}

/**
 * Marks where a substring within `most` edits of a pattern of `length` symbols starts. The pattern
 * is backwards in the top bits of its masks, and the spare rows above it accept every byte. Each
 * stripe has `cells` cells, and is read from `runUp` cells past its end down to its start.
 */
export function markNear(
  text: usize,
  cells: i32,
  runUp: i32,
  masks: usize,
  length: i32,
  most: i32,
  state: usize,
  marks: usize,
): void {
  const stripe = usize(cells * CELL);
  const words = (length + 31) >> 5;
  const otherState = state + words * 32;
  for (let word = 0; word < 2 * words; word++) {
    v128.store(state + word * 32, i32x4.splat(word % words === 0 ? -1 << (-length & 31) : -1));
    v128.store(state + word * 32, i32x4.splat(0), 16);
  }
  const limit = i32x4.splat(most);
  let errors = i32x4.splat(length);
  let otherErrors = errors;
  for (let cell = cells + runUp - 1; cell >= 0; cell--) {
    let fewest = i32x4.splat(length);
    let otherFewest = fewest;
    for (let step = CELL - 1; step >= 0; step--) {
      const at = text + cell * CELL + step;
      errors = i32x4.add(errors, inline.always(advance(at, stripe, masks, length, state)));
      fewest = i32x4.min_s(fewest, errors);
      otherErrors = i32x4.add(
        otherErrors,
        inline.always(advance(at + 4 * stripe, stripe, masks, length, otherState)),
      );
      otherFewest = i32x4.min_s(otherFewest, otherErrors);
    }
    if (cell >= cells) continue;
    const near =
      i32x4.bitmask(i32x4.le_s(fewest, limit)) |
      (i32x4.bitmask(i32x4.le_s(otherFewest, limit)) << 4);
    for (let lane = 0; lane < STRIPES; lane++)
      store<u8>(marks + lane * cells + cell, (near >> lane) & 1);
  }
}
