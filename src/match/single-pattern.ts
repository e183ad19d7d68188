// What the matchers of one exact pattern share.
import { checkCallback, checkOptions } from '../text/arguments.js';
import { toCodePoints } from '../text/code-points.js';
import {
  allocateSymbols,
  checkSequence,
  type Sequence,
  type Symbols,
  widthOf,
} from '../text/sequence.js';
import { type Scanner, StreamingMatcher, typeOfPattern } from './matcher.js';

export interface StepOptions<Step> {
  /** Called at each step, to show the algorithm at work. Positions in steps count characters. */
  onStep?: (step: Step) => void;
}

export function checkOnStep<Step>(options?: StepOptions<Step>): StepOptions<Step>['onStep'] {
  return checkCallback('onStep', checkOptions(options, ['onStep']).onStep);
}

/** A pattern's characters, in an array of their own: the caller may go on to change theirs. */
export function copyPattern(pattern: Sequence): Symbols {
  if (typeof pattern === 'string') return toCodePoints(pattern).symbols;
  const symbols = allocateSymbols(widthOf(pattern), pattern.length);
  symbols.set(pattern);
  return symbols;
}

export abstract class SinglePatternMatcher extends StreamingMatcher {
  /** @internal */
  protected readonly symbols: Symbols;

  /** @internal */
  protected constructor(pattern: Sequence) {
    super(typeOfPattern(checkSequence('pattern', pattern)));
    this.symbols = copyPattern(pattern);
  }

  /**
   * Called only for a pattern that is not empty.
   * @internal
   */
  protected abstract createPatternScanner(): Scanner;

  /** @internal */
  protected createScanner(): Scanner {
    return this.symbols.length > 0 ? this.createPatternScanner() : { scan(): void {} };
  }

  /** @internal */
  protected get reach(): number {
    return this.symbols.length;
  }
}
