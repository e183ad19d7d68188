// Boyer-Moore (Boyer and Moore, 1977), with Galil's rule (1979). The pattern is compared from its
// right end. After a mismatch it slides by the larger of two safe shifts: one lines up the text's
// bad character, and one lines up the good suffix that did match. After a match, Galil's rule skips
// what is known to match again, which keeps periodic text linear.
import { reversed, type Sequence, type Span, type Symbols } from '../../text/sequence.js';
import { type Scanner, StreamingMatcher } from '../matcher.js';
import { SlidingWindow } from '../sliding-window.js';
import type { CompareStep, MatchStep } from '../steps.js';
import { SymbolMap } from '../symbol-map.js';
import { checkOnStep, copyPattern, type StepOptions, singlePattern } from './single-pattern.js';
import { zValues } from './z-matcher.js';

export type BoyerMooreStep =
  /**
   * From the constructor: the last index of each of the pattern's symbols, the shift after a
   * mismatch at each index, and the shift after a match.
   */
  | {
      type: 'table';
      badCharacter: { symbol: number; last: number }[];
      goodSuffix: number[];
      period: number;
    }
  | CompareStep
  | MatchStep
  /**
   * The pattern slid by the larger of the two rules' offers. After a match the offers are 0 and
   * the period, and the first `kept` characters need no second look.
   */
  | {
      type: 'shift';
      from: number;
      to: number;
      badCharacter: number;
      goodSuffix: number;
      kept: number;
    };

interface Rules {
  pattern: Symbols;
  /** One more than the last index of each symbol. */
  afterLast: SymbolMap;
  goodSuffix: Int32Array;
  period: number;
}

/** The strong rule: the least shift that keeps the matched suffix and changes the failed symbol. */
function prepareRules(pattern: Symbols): Rules {
  const { length } = pattern;
  // Shifted by s, the pattern agrees with itself on the last `agreed[s]` symbols.
  const agreed = zValues(reversed(pattern));
  const goodSuffix = new Int32Array(length).fill(length);
  let period = length;
  for (let shift = length - 1; shift > 0; shift--) {
    if (shift + agreed[shift] === length) period = shift;
    goodSuffix[shift - 1] = period;
  }
  for (let shift = length - 1; shift > 0; shift--) {
    const failed = length - 1 - agreed[shift];
    goodSuffix[failed] = Math.min(goodSuffix[failed], shift);
  }
  const afterLast = new SymbolMap();
  for (let index = 0; index < length; index++) afterLast.set(pattern[index], index + 1);
  return { pattern, afterLast, goodSuffix, period };
}

class ShiftScanner implements Scanner {
  readonly #rules: Rules;
  readonly #onStep: ((step: BoyerMooreStep) => void) | undefined;
  readonly #window = new SlidingWindow();
  #start = 0;
  /** Galil's rule: how many symbols at `start` are known to match. It keeps the search linear. */
  #kept = 0;

  constructor(rules: Rules, onStep?: (step: BoyerMooreStep) => void) {
    this.#rules = rules;
    this.#onStep = onStep;
  }

  scan(chunk: Symbols, found: Span[]): void {
    this.#window.append(chunk, this.#start);
    const { symbols: text, base } = this.#window;
    const { pattern, afterLast, goodSuffix, period } = this.#rules;
    const onStep = this.#onStep;
    const { length } = pattern;
    const lastStart = this.#window.length - length;
    let kept = this.#kept;
    let start = (this.#start - base) | 0;
    while (start <= lastStart) {
      if (kept === 0 && !onStep) {
        start = skipByLastSymbol(text, start, lastStart, this.#rules);
        if (start > lastStart) break;
      }
      const from = base + start;
      let index = length - 1;
      for (; index >= kept; index--) {
        const equal = pattern[index] === text[start + index];
        onStep?.({ type: 'compare', start: from, index, equal });
        if (!equal) break;
      }
      const isMatch = index < kept;
      if (isMatch) {
        found.push({ start: from, end: from + length });
        onStep?.({ type: 'match', start: from, end: from + length });
      }
      const bad = isMatch ? 0 : Math.max(index + 1 - afterLast.get(text[start + index]), 0);
      const good = isMatch ? period : goodSuffix[index];
      start += Math.max(bad, good);
      kept = isMatch ? length - period : 0;
      onStep?.({
        type: 'shift',
        from,
        to: base + start,
        badCharacter: bad,
        goodSuffix: good,
        kept,
      });
    }
    this.#start = base + start;
    this.#kept = kept;
  }
}

/** While the very first comparison fails, the bad character rule alone decides. */
function skipByLastSymbol(text: Symbols, from: number, lastStart: number, rules: Rules): number {
  const { afterLast } = rules;
  const { length } = rules.pattern;
  let start = from;
  while (start <= lastStart) {
    const shift = length - afterLast.get(text[start + length - 1]);
    if (shift === 0) break;
    start += shift;
  }
  return start;
}

/**
 * Boyer-Moore with the bad character, strong good suffix and Galil rules. O(m) to prepare. A search
 * is O(n) at worst, and reads about n / m symbols where the alphabet is large.
 *
 * @example
 * const matcher = new BoyerMoore('ana');
 * matcher.findAll('banana'); // => [{ start: 1, end: 4 }, { start: 3, end: 6 }]
 */
export class BoyerMoore extends StreamingMatcher {
  constructor(pattern: Sequence, options?: StepOptions<BoyerMooreStep>) {
    const symbols = copyPattern(pattern);
    const onStep = checkOnStep(options);
    const rules = prepareRules(symbols);
    super(singlePattern(pattern, () => new ShiftScanner(rules, onStep)));
    onStep?.({
      type: 'table',
      badCharacter: Array.from(new Set(symbols), (symbol) => ({
        symbol,
        last: rules.afterLast.get(symbol) - 1,
      })),
      goodSuffix: Array.from(rules.goodSuffix),
      period: rules.period,
    });
  }
}
