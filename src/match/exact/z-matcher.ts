// The Z algorithm (Main and Lorentz, 1984; the name is Gusfield's, 1997). The Z value of a position
// is how far the text from there agrees with the pattern. Inside a stretch that is known to agree,
// the pattern's own Z values give the answer, so comparing only ever moves right.
import type { Sequence, Span, Symbols } from '../../text/sequence.js';
import { type Scanner, StreamingMatcher } from '../matcher.js';
import type { CompareStep, MatchStep } from '../steps.js';
import { checkOnStep, copyPattern, type StepOptions, singlePattern } from './single-pattern.js';

export type ZStep =
  /** From the constructor. The pattern from `i` on shares `z[i]` characters with its own start. */
  | { type: 'table'; z: number[] }
  /** `start` lies in the box `[left, right)`, so by `z[start - left]` the first `known` match. */
  | { type: 'box'; start: number; left: number; right: number; known: number }
  | CompareStep
  /** The text from `start` on shares exactly `length` characters with the pattern. */
  | { type: 'value'; start: number; length: number }
  | MatchStep;

/** For each position, the length of the longest prefix that also starts there. O(m). */
export function zValues(pattern: Symbols): Int32Array {
  const z = new Int32Array(pattern.length).fill(pattern.length, 0, 1);
  for (let start = 1, left = 0, right = 0; start < pattern.length; start++) {
    let length = start < right ? Math.min(z[start - left], right - start) : 0;
    while (start + length < pattern.length && pattern[length] === pattern[start + length]) length++;
    z[start] = length;
    if (start + length > right) {
      left = start;
      right = start + length;
    }
  }
  return z;
}

/** Only the text at the box's right end is ever compared, so nothing of a chunk need be kept. */
class BoxScanner implements Scanner {
  readonly #pattern: Symbols;
  readonly #z: Int32Array;
  readonly #onStep: ((step: ZStep) => void) | undefined;
  /** The box: the text from `left` to `right`, which is all that was read, begins the pattern. */
  #left = 0;
  #right = 0;

  constructor(pattern: Symbols, z: Int32Array, onStep?: (step: ZStep) => void) {
    this.#pattern = pattern;
    this.#z = z;
    this.#onStep = onStep;
  }

  scan(text: Symbols, found: Span[]): void {
    const pattern = this.#pattern;
    const onStep = this.#onStep;
    const base = this.#right;
    let length = base - this.#left;
    for (let at = 0; at < text.length; ) {
      const equal = text[at] === pattern[length];
      onStep?.({ type: 'compare', start: base + at - length, index: length, equal });
      if (equal) {
        at++;
        if (++length < pattern.length) continue;
      }
      const start = base + at - length;
      onStep?.({ type: 'value', start, length });
      if (equal) {
        found.push({ start, end: start + length });
        onStep?.({ type: 'match', start, end: start + length });
      }
      if (length === 0) at++;
      else length = this.#nextBox(start, length);
    }
    this.#right = base + text.length;
    this.#left = this.#right - length;
  }

  /** The last values cannot be matches, but they complete the picture. */
  finish(): void {
    if (!this.#onStep) return;
    for (let length = this.#right - this.#left; length > 0; ) {
      this.#onStep({ type: 'value', start: this.#right - length, length });
      length = this.#nextBox(this.#right - length, length);
    }
  }

  /** Copies values inside a box until one reaches its right end, and gives that one's length. */
  #nextBox(left: number, length: number): number {
    for (let inside = 1; inside < length; inside++) {
      const known = Math.min(this.#z[inside], length - inside);
      this.#onStep?.({ type: 'box', start: left + inside, left, right: left + length, known });
      if (known === length - inside) return known;
      this.#onStep?.({ type: 'value', start: left + inside, length: known });
    }
    return 0;
  }
}

/**
 * The Z algorithm. O(m) to prepare, and at most 2n comparisons to search, in O(m) space.
 *
 * @example
 * const matcher = new ZMatcher('ana');
 * matcher.findAll('banana'); // => [{ start: 1, end: 4 }, { start: 3, end: 6 }]
 */
export class ZMatcher extends StreamingMatcher {
  constructor(pattern: Sequence, options?: StepOptions<ZStep>) {
    const symbols = copyPattern(pattern);
    const onStep = checkOnStep(options);
    const z = zValues(symbols);
    super(singlePattern(pattern, () => new BoxScanner(symbols, z, onStep)));
    onStep?.({ type: 'table', z: Array.from(z) });
  }
}
