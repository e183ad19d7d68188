// Follows the moves of a DFA that end no match, to pass over the text between matches.
import { Ints } from '../common/ints';

/**
 * A state is the address of its row, and `classes` gives each code point below 2^16 the offset of
 * its column. A move of 0 is unknown or ends a match. States below `busy` have no thread alive.
 * Reads from the state in `result[0]`. It leaves there the last idle state, in `result[1]` the place
 * where it stopped, and returns the place of that state.
 */
export function runDfa(
  text: usize,
  from: i32,
  to: i32,
  isUtf8: bool,
  classes: Ints,
  busy: u32,
  result: Ints,
): i32 {
  const firstWide = isUtf8 ? 0x80 : 0x100;
  let state = u32(result[0]);
  let idleState = state;
  let idleAt = from;
  let at = from;
  while (at < to) {
    let symbol = i32(load<u8>(text + at++));
    if (symbol >= firstWide) {
      if (symbol < 0xc0 || symbol >= 0xf0) break;
      const isLong = symbol >= 0xe0;
      symbol = ((symbol & 0x1f) << 6) | (i32(load<u8>(text + at++)) & 0x3f);
      if (isLong) symbol = (symbol << 6) | (i32(load<u8>(text + at++)) & 0x3f);
    }
    state = load<u32>(state + classes[symbol]);
    if (state === 0) break;
    idleAt = select(at, idleAt, state < busy);
    idleState = select(state, idleState, state < busy);
  }
  result[0] = idleState;
  result[1] = at;
  return idleAt;
}
