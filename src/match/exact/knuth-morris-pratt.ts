// Knuth-Morris-Pratt (Knuth, Morris and Pratt, 1977). After a mismatch, the text just read is a
// prefix of the pattern. So a table made from the pattern alone says how much of it still matches
// after the shortest useful shift, and the text is never read twice.
import type { Sequence, Span, Symbols } from '../../text/sequence.js';
import { type Scanner, StreamingMatcher } from '../matcher.js';
import type { CompareStep, MatchStep } from '../steps.js';
import { checkOnStep, copyPattern, type StepOptions, singlePattern } from './single-pattern.js';

export type KnuthMorrisPrattStep =
  /** From the constructor. `failure[i]` characters stay matched after a mismatch at `i`. */
  | { type: 'table'; failure: number[] }
  | CompareStep
  | MatchStep
  /** By `failure[index]`, the pattern slid along the text and `kept` characters still match. */
  | { type: 'shift'; from: number; to: number; index: number; kept: number };

/**
 * The strong failure function: for each i, the longest border of the first i symbols that is not
 * followed by `pattern[i]`, or -1. The last entry is the longest border of the whole.
 */
export function strongFailure(pattern: Symbols | Int32Array): Int32Array {
  const failure = new Int32Array(pattern.length + 1);
  failure[0] = -1;
  for (let index = 0, border = -1; index < pattern.length; ) {
    while (border >= 0 && pattern[border] !== pattern[index]) border = failure[border];
    index++;
    border++;
    const failsAgain = index < pattern.length && pattern[index] === pattern[border];
    failure[index] = failsAgain ? failure[border] : border;
  }
  return failure;
}

class FailureScanner implements Scanner {
  readonly #pattern: Symbols;
  readonly #failure: Int32Array;
  readonly #onStep: ((step: KnuthMorrisPrattStep) => void) | undefined;
  #position = 0;
  #matched = 0;

  constructor(
    pattern: Symbols,
    failure: Int32Array,
    onStep?: (step: KnuthMorrisPrattStep) => void,
  ) {
    this.#pattern = pattern;
    this.#failure = failure;
    this.#onStep = onStep;
  }

  scan(text: Symbols, found: Span[]): void {
    const pattern = this.#pattern;
    const onStep = this.#onStep;
    const base = this.#position;
    const first = pattern[0];
    let matched = this.#matched;
    for (let at = 0; at < text.length; at++) {
      if (matched === 0 && !onStep) {
        while (at < text.length && text[at] !== first) at++;
        if (at === text.length) break;
      }
      while (matched >= 0) {
        const equal = pattern[matched] === text[at];
        onStep?.({ type: 'compare', start: base + at - matched, index: matched, equal });
        if (equal) break;
        matched = this.#fail(matched, base + at);
      }
      if (++matched === pattern.length) {
        const end = base + at + 1;
        found.push({ start: end - matched, end });
        onStep?.({ type: 'match', start: end - matched, end });
        matched = this.#fail(matched, end);
      }
    }
    this.#matched = matched;
    this.#position += text.length;
  }

  #fail(index: number, position: number): number {
    const border = this.#failure[index];
    this.#onStep?.({
      type: 'shift',
      from: position - index,
      to: position - border,
      index,
      kept: Math.max(border, 0),
    });
    return border;
  }
}

/**
 * Knuth-Morris-Pratt with the strong failure function. O(m) to prepare; at most 2n comparisons to
 * search, and it never looks back in the text.
 *
 * @example
 * const matcher = new KnuthMorrisPratt('ana');
 * matcher.findAll('banana'); // => [{ start: 1, end: 4 }, { start: 3, end: 6 }]
 */
export class KnuthMorrisPratt extends StreamingMatcher {
  constructor(pattern: Sequence, options?: StepOptions<KnuthMorrisPrattStep>) {
    const symbols = copyPattern(pattern);
    const onStep = checkOnStep(options);
    const failure = strongFailure(symbols);
    super(singlePattern(pattern, () => new FailureScanner(symbols, failure, onStep)));
    onStep?.({ type: 'table', failure: Array.from(failure) });
  }
}
