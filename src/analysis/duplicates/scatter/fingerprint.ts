// Rabin fingerprints: a window's bits, as a polynomial over GF(2), modulo one of degree 64. With a
// random irreducible modulus no input is likelier to collide than another, which cannot be said of
// the cheaper hashes modulo 2^32.

/** The modulus less its x^64, as its high and its low word. */
export type Modulus = readonly [number, number];

/** A window of up to this many bytes is its own fingerprint. */
export const FINGERPRINT_BYTES = 8;

/** It is irreducible. */
export const FIRST_MODULUS: Modulus = [0xa1865bba, 0xc66895ab];

/** Where the entries for a leaving byte start in a rolling table. */
const LEAVING = 512;

const X = 2n;

function polynomialOf([high, low]: Modulus): bigint {
  return (1n << 64n) | (BigInt(high) << 32n) | BigInt(low);
}

function multiply(left: bigint, right: bigint, polynomial: bigint): bigint {
  let product = 0n;
  for (let shifted = left, rest = right; rest > 0n; rest >>= 1n) {
    if (rest & 1n) product ^= shifted;
    shifted <<= 1n;
    if (shifted >> 64n) shifted ^= polynomial;
  }
  return product;
}

function powerOfX(exponent: bigint, polynomial: bigint): bigint {
  let power = 1n;
  for (let square = X, rest = exponent; rest > 0n; rest >>= 1n) {
    if (rest & 1n) power = multiply(power, square, polynomial);
    square = multiply(square, square, polynomial);
  }
  return power;
}

/** The first test leaves factors whose degrees divide 64, and the second rules out the smaller. */
export function isIrreducible(modulus: Modulus): boolean {
  const polynomial = polynomialOf(modulus);
  return powerOfX(1n << 64n, polynomial) === X && powerOfX(1n << 32n, polynomial) !== X;
}

export function randomModulus(): Modulus {
  for (;;) {
    const modulus: Modulus = [(Math.random() * 2 ** 32) >>> 0, (Math.random() * 2 ** 32) >>> 0];
    if (isIrreducible(modulus)) return modulus;
  }
}

/**
 * What moving a window on by one byte adds to its shifted fingerprint, as a low and a high word:
 * first by the byte that the shift pushes out, then from `LEAVING` by the byte that leaves.
 */
export function rollingTable(modulus: Modulus, windowBytes: number): Int32Array {
  const polynomial = polynomialOf(modulus);
  const table = new Int32Array(2 * LEAVING);
  for (const [half, bytes] of [FINGERPRINT_BYTES, windowBytes].entries()) {
    const power = powerOfX(8n * BigInt(bytes), polynomial);
    for (let byte = 0; byte < 256; byte++) {
      const value = multiply(power, BigInt(byte), polynomial);
      table[half * LEAVING + 2 * byte + 1] = Number(value >> 32n);
      table[half * LEAVING + 2 * byte] = Number(value & 0xffffffffn);
    }
  }
  return table;
}

/** A step is the byte that leaves a window, plus 256 times the byte that enters. */
export function rollHigh(table: Int32Array, high: number, low: number, step: number): number {
  const shifted = (high << 8) | (low >>> 24);
  return shifted ^ table[LEAVING + 2 * (step & 255) + 1] ^ table[2 * (high >>> 24) + 1];
}

export function rollLow(table: Int32Array, high: number, low: number, step: number): number {
  const shifted = (low << 8) | (step >>> 8);
  return shifted ^ table[LEAVING + 2 * (step & 255)] ^ table[2 * (high >>> 24)];
}
