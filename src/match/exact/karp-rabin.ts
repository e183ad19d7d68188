// Karp-Rabin (Karp and Rabin, 1987). Each window of the text is read as a number, modulo a random
// prime. That fingerprint follows from the one before in O(1), and only a window that has the
// pattern's fingerprint is compared with it.
import { checkNoOptions } from '../../base/arguments.js';
import type { Sequence, Span, Symbols } from '../../text/sequence.js';
import { type Scanner, StreamingMatcher } from '../matcher.js';
import { SlidingWindow } from '../sliding-window.js';
import { copyPattern, singlePattern } from './single-pattern.js';

/** Primes lie between this and its double, so that sums of two products stay exact in a double. */
const LEAST_PRIME = 2 ** 24;

function isOddPrime(odd: number): boolean {
  for (let divisor = 3; divisor * divisor <= odd; divisor += 2) {
    if (odd % divisor === 0) return false;
  }
  return true;
}

export function randomPrime(): number {
  let candidate = (LEAST_PRIME * (1 + Math.random())) | 1;
  while (!isOddPrime(candidate)) candidate += 2;
  return candidate;
}

/** The fingerprint of m symbols is their value as digits in base 2^32, modulo a prime. */
class Fingerprints {
  readonly #prime = randomPrime();
  readonly #radix = 2 ** 32 % this.#prime;
  /** Adding a symbol times this takes it off the front. */
  readonly #removal: number;

  constructor(length: number) {
    let power = 1;
    for (let digit = 0; digit < length; digit++) power = this.#reduce(power * this.#radix);
    this.#removal = this.#prime - power;
  }

  roll(fingerprint: number, leaving: number, entering: number): number {
    const small = leaving < LEAST_PRIME ? leaving : this.#reduce(leaving);
    return this.#reduce(fingerprint * this.#radix + (small * this.#removal + entering));
  }

  /** `%` on doubles is a library call, and several times slower. */
  #reduce(value: number): number {
    return value - Math.floor(value / this.#prime) * this.#prime;
  }
}

class RollingScanner implements Scanner {
  readonly #pattern: Symbols;
  readonly #fingerprints: Fingerprints;
  readonly #wanted: number;
  readonly #window = new SlidingWindow();
  #fingerprint = 0;
  #lastMatch = Number.NEGATIVE_INFINITY;
  /** The least distance yet between two matches, which is a period of the pattern. */
  #period: number;

  constructor(pattern: Symbols, fingerprints: Fingerprints, wanted: number) {
    this.#pattern = pattern;
    this.#fingerprints = fingerprints;
    this.#wanted = wanted;
    this.#period = pattern.length;
  }

  scan(chunk: Symbols, found: Span[]): void {
    const window = this.#window;
    const { length } = this.#pattern;
    window.append(chunk, window.base + window.length - length);
    const text = window.symbols;
    let fingerprint = this.#fingerprint;
    for (let at = window.length - chunk.length; at < window.length; at++) {
      const leaving = at >= length ? text[at - length] : 0;
      fingerprint = this.#fingerprints.roll(fingerprint, leaving, text[at]);
      if (fingerprint === this.#wanted && at + 1 >= length) this.#confirm(at + 1 - length, found);
    }
    this.#fingerprint = fingerprint;
  }

  /** One period after a match, only the new symbols are in doubt. So runs stay linear. */
  #confirm(at: number, found: Span[]): void {
    const pattern = this.#pattern;
    const { symbols: text, base } = this.#window;
    const start = base + at;
    const distance = start - this.#lastMatch;
    const known = distance === this.#period ? pattern.length - this.#period : 0;
    for (let index = known; index < pattern.length; index++) {
      if (text[at + index] !== pattern[index]) return;
    }
    if (distance < this.#period) this.#period = distance;
    this.#lastMatch = start;
    found.push({ start, end: start + pattern.length });
  }
}

/**
 * Karp-Rabin: a rolling fingerprint modulo a random prime. Each hit is confirmed symbol by symbol,
 * so only the time is left to chance: expected O(n + m).
 *
 * @example
 * const matcher = new KarpRabin('ana');
 * matcher.findAll('banana'); // => [{ start: 1, end: 4 }, { start: 3, end: 6 }]
 */
export class KarpRabin extends StreamingMatcher {
  constructor(pattern: Sequence, options?: undefined) {
    const symbols = copyPattern(pattern);
    checkNoOptions(options);
    const fingerprints = new Fingerprints(symbols.length);
    let wanted = 0;
    for (const symbol of symbols) wanted = fingerprints.roll(wanted, 0, symbol);
    super(singlePattern(pattern, () => new RollingScanner(symbols, fingerprints, wanted)));
  }
}
