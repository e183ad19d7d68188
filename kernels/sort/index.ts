// SA-IS (Nong, Zhang and Chan): sort the LMS substrings by inducing, name them, sort the text of
// names by recursion, and induce the order of all suffixes from the order of the LMS suffixes.

const BLOCK = 64;
const MARK = 1 << 31;
let sink = 0;

function get(array: usize, index: i32): i32 {
  return load<i32>(array + (usize(index) << 2));
}

function set(array: usize, index: i32, value: i32): void {
  store<i32>(array + (usize(index) << 2), value);
}

function symbolAt<T>(text: usize, position: i32): i32 {
  return i32(load<T>(text + usize(position) * sizeof<T>()));
}

function findBuckets<T>(text: usize, length: i32, bounds: usize, alphabet: i32): void {
  memory.fill(bounds, 0, usize(alphabet + 1) << 2);
  for (let position = 0; position < length; position++) {
    const next = symbolAt<T>(text, position) + 1;
    set(bounds, next, get(bounds, next) + 1);
  }
  for (let symbol = 0; symbol < alphabet; symbol++) {
    set(bounds, symbol + 1, get(bounds, symbol + 1) + get(bounds, symbol));
  }
}

/** Writes the LMS positions, in text order, so that they end at `end`. */
function listLms<T>(text: usize, length: i32, end: usize): i32 {
  let count = 0;
  for (let position = length - 1, isS = 0; position > 0; position--) {
    const isPreviousS = i32(symbolAt<T>(text, position - 1) < symbolAt<T>(text, position) + isS);
    set(end, ~count, position);
    count += isS & ~isPreviousS;
    isS = isPreviousS;
  }
  return count;
}

function readAhead<T>(text: usize, suffixes: usize, start: i32, end: i32): void {
  let sum = 0;
  for (let rank = start; rank < end; rank++) sum += symbolAt<T>(text, get(suffixes, rank) & ~MARK);
  sink = sum;
}

/** An entry is marked if the suffix before it is S-type. */
function placeL<T>(text: usize, suffixes: usize, heads: usize, position: i32): void {
  const symbol = symbolAt<T>(text, position);
  const rank = get(heads, symbol);
  set(heads, symbol, rank + 1);
  const isMarked = position > 0 && symbolAt<T>(text, position - 1) < symbol;
  set(suffixes, rank, position | (i32(isMarked) << 31));
}

function induceL<T>(text: usize, suffixes: usize, heads: usize, start: i32, end: i32): void {
  readAhead<T>(text, suffixes, start, end);
  for (let rank = start; rank < end; rank++) {
    const entry = get(suffixes, rank);
    if (entry > 0) placeL<T>(text, suffixes, heads, entry - 1);
  }
}

function induceS<T>(text: usize, suffixes: usize, tails: usize, start: i32, end: i32): void {
  readAhead<T>(text, suffixes, start, end);
  for (let rank = end - 1; rank >= start; rank--) {
    const entry = get(suffixes, rank);
    if (entry >= 0) continue;
    set(suffixes, rank, entry & ~MARK);
    const position = (entry & ~MARK) - 1;
    const symbol = symbolAt<T>(text, position);
    const target = get(tails, symbol) - 1;
    set(tails, symbol, target);
    const isMarked = position > 0 && symbolAt<T>(text, position - 1) <= symbol;
    set(suffixes, target, position | (i32(isMarked) << 31));
  }
}

function induce<T>(text: usize, length: i32, alphabet: i32, suffixes: usize, bounds: usize): void {
  const cursors = bounds + (usize(alphabet + 1) << 2);
  memory.copy(cursors, bounds, usize(alphabet) << 2);
  placeL<T>(text, suffixes, cursors, length - 1);
  for (let start = 0; start < length; start += BLOCK) {
    induceL<T>(text, suffixes, cursors, start, min(start + BLOCK, length));
  }
  memory.copy(cursors, bounds + 4, usize(alphabet) << 2);
  for (let end = length; end > 0; end -= BLOCK) {
    induceS<T>(text, suffixes, cursors, max(end - BLOCK, 0), end);
  }
}

function placeLms<T>(text: usize, suffixes: usize, tails: usize, position: i32): void {
  const symbol = symbolAt<T>(text, position);
  set(tails, symbol, get(tails, symbol) - 1);
  set(suffixes, get(tails, symbol), position);
}

function isSameSubstring<T>(text: usize, left: i32, right: i32, span: i32): bool {
  for (let offset = 0; offset <= span; offset++) {
    if (symbolAt<T>(text, left + offset) !== symbolAt<T>(text, right + offset)) return false;
  }
  return true;
}

function sortLevel<T>(text: usize, length: i32, alphabet: i32, suffixes: usize, free: usize): void {
  const bounds = free;
  const cursors = bounds + (usize(alphabet + 1) << 2);
  const end = suffixes + (usize(length) << 2);
  findBuckets<T>(text, length, bounds, alphabet);
  memory.copy(cursors, bounds + 4, usize(alphabet) << 2);
  memory.fill(suffixes, 0, usize(length) << 2);
  for (let position = length - 1, isS = 0; position > 0; position--) {
    const isPreviousS = i32(symbolAt<T>(text, position - 1) < symbolAt<T>(text, position) + isS);
    if (isS & ~isPreviousS) placeLms<T>(text, suffixes, cursors, position);
    isS = isPreviousS;
  }
  induce<T>(text, length, alphabet, suffixes, bounds);

  let count = 0;
  for (let symbol = 0; symbol < alphabet; symbol++) {
    for (let rank = get(cursors, symbol); rank < get(bounds, symbol + 1); rank++) {
      const position = get(suffixes, rank);
      set(suffixes, count, position);
      count += i32(position > 0 && symbolAt<T>(text, position - 1) > symbol);
    }
  }
  const slots = suffixes + (usize(count) << 2);
  memory.fill(slots, 0, end - slots);
  for (let position = length - 1, isS = 0, next = length; position > 0; position--) {
    const isPreviousS = i32(symbolAt<T>(text, position - 1) < symbolAt<T>(text, position) + isS);
    if (isS & ~isPreviousS) {
      set(slots, position >> 1, next === length ? 0 : next - position);
      next = position;
    }
    isS = isPreviousS;
  }
  let names = 0;
  for (let rank = 0, previous = 0, previousSpan = 0; rank < count; rank++) {
    const position = get(suffixes, rank);
    const span = get(slots, position >> 1);
    const isSame = span > 0 && span === previousSpan;
    if (!isSame || !isSameSubstring<T>(text, previous, position, span)) names++;
    set(slots, position >> 1, names);
    previous = position;
    previousSpan = span;
  }
  if (names < count) {
    const reduced = end - (usize(count) << 2);
    for (let slot = length - count - 1, index = count; index > 0; slot--) {
      const name = get(slots, slot);
      if (name > 0) set(reduced, --index, name - 1);
    }
    sortLevel<u32>(reduced, count, names, suffixes, free);
    findBuckets<T>(text, length, bounds, alphabet);
    const listEnd = cursors + (usize(count + 1) << 2);
    listLms<T>(text, length, listEnd);
    for (let rank = 0; rank < count; rank++) {
      set(suffixes, rank, get(cursors, get(suffixes, rank) + 1));
    }
  }
  memory.fill(slots, 0, end - slots);
  memory.copy(cursors, bounds + 4, usize(alphabet) << 2);
  for (let rank = count - 1; rank >= 0; rank--) {
    const position = get(suffixes, rank);
    set(suffixes, rank, 0);
    placeLms<T>(text, suffixes, cursors, position);
  }
  induce<T>(text, length, alphabet, suffixes, bounds);
}

export function sort(
  text: usize,
  length: i32,
  width: i32,
  alphabet: i32,
  suffixes: usize,
  free: usize,
): i32 {
  if (width === 1) sortLevel<u8>(text, length, alphabet, suffixes, free);
  else if (width === 2) sortLevel<u16>(text, length, alphabet, suffixes, free);
  else sortLevel<u32>(text, length, alphabet, suffixes, free);
  return sink;
}
