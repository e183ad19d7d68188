// What the matchers of one exact pattern share.
import { checkCallback, checkOptions } from '../../base/arguments.js';
import { toCodePoints } from '../../text/code-points.js';
import { checkSequence, copySymbols, type Sequence, type Symbols } from '../../text/sequence.js';
import { type Engine, idleScanner, type Scanner, typeOfPattern } from '../matcher.js';

export interface StepOptions<Step> {
  /** Called at each step, to show the algorithm at work. Positions in steps count characters. */
  onStep?: (step: Step) => void;
}

export function checkOnStep<Step>(options?: StepOptions<Step>): StepOptions<Step>['onStep'] {
  return checkCallback('onStep', checkOptions(options, ['onStep']).onStep);
}

/** A pattern's characters, in an array of their own: the caller may go on to change theirs. */
export function copyPattern(pattern: Sequence): Symbols {
  checkSequence('pattern', pattern);
  return typeof pattern === 'string' ? toCodePoints(pattern).symbols : copySymbols(pattern);
}

/** For matches as long as the pattern. `createScanner` is never called for an empty one. */
export function singlePattern(pattern: Sequence, createScanner: () => Scanner): Engine {
  return {
    type: typeOfPattern(pattern),
    reach: pattern.length,
    createScanner: pattern.length > 0 ? createScanner : idleScanner,
  };
}
