// Writes a stream of bits, lowest first, and bit vectors in the shorter of their two forms.

let stream: usize = 0;
let next: usize = 0;
/** The bits of the byte at `next`, and how many there are. */
let pending: u64 = 0;
let pendingCount = 0;

export function startStream(address: usize): void {
  stream = address;
  rewind(0);
}

export function bitsWritten(): i32 {
  return 8 * i32(next - stream) + pendingCount;
}

function rewind(offset: i32): void {
  next = stream + (offset >> 3);
  pendingCount = offset & 7;
  pending = load<u64>(next) & ((u64(1) << pendingCount) - 1);
}

/** `value` fits `width` bits, which are at most 56. */
export function writeBits(value: u64, width: i32): void {
  const bits = pending | (value << pendingCount);
  const count = pendingCount + width;
  store<u64>(next, bits);
  next += count >> 3;
  pending = bits >> (count & 56);
  pendingCount = count & 7;
}

function writeRun(run: i32): void {
  const zeros = 31 - clz(run);
  inline.always(writeBits(u64((((run ^ (1 << zeros)) << 1) | 1) << zeros), 2 * zeros + 1));
}

/** Of the 56 bits from `offset` on, those that are the last of a run, but for the vector's last. */
function runEnds(bits: usize, offset: i32, length: i32): u64 {
  const word = load<u64>(bits + (offset >> 3));
  return (word ^ (word >> 1)) & ((u64(1) << min(length - 1 - offset, 56)) - 1);
}

function writeRuns(bits: usize, length: i32): void {
  writeBits(1 | ((load<u8>(bits) & 1) << 1), 2);
  let last = -1;
  for (let offset = 0; offset < length; offset += 56) {
    for (let ends = runEnds(bits, offset, length); ends !== 0; ends &= ends - 1) {
      const end = offset + i32(ctz(ends));
      inline.always(writeRun(end - last));
      last = end;
    }
  }
  writeRun(length - 1 - last);
}

/** Runs are slower to read, so they must save an eighth. Many short ones never do. */
export function writeVector(bits: usize, length: i32): void {
  let changes = 0;
  for (let offset = 0; offset < length; offset += 56) {
    changes += i32(popcnt(runEnds(bits, offset, length)));
  }
  if (3 * changes < length) {
    const start = bitsWritten();
    writeRuns(bits, length);
    if (8 * (bitsWritten() - start) <= 7 * length) return;
    rewind(start);
  }
  writeBits(0, 1);
  for (let offset = 0; offset < length; offset += 56) {
    const width = min(length - offset, 56);
    writeBits(load<u64>(bits + (offset >> 3)) & ((u64(1) << width) - 1), width);
  }
}
