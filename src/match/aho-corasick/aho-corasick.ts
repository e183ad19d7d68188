import { checkCallback, checkChoice, checkOptions } from '../../base/arguments.js';
import type { Sequence, Symbols } from '../../text/sequence.js';
import type { StepOptions } from '../exact/single-pattern.js';
import {
  checkText,
  type Engine,
  type PatternType,
  type Scanner,
  StreamingMatcher,
  scanAll,
} from '../matcher.js';
import { checkIgnoreCase, checkPatternList } from '../pattern-list.js';
import { KeywordAutomaton } from './keyword-automaton.js';
import { KeywordKernel } from './keyword-kernel.js';
import {
  KernelScanner,
  LeftmostLongestScanner,
  OverlappingScanner,
  type PatternMatch,
} from './keyword-scanners.js';
import { spell } from './keyword-spelling.js';
import { NO_PATTERN, trieOf } from './keyword-trie.js';
import { KeywordWalk } from './keyword-walk.js';
import { checkReplacement, type Replacement, replaceMatches } from './replace.js';

const MODES = ['overlapping', 'leftmost-longest'] as const;

export interface AhoCorasickOptions extends StepOptions<AhoCorasickStep> {
  /**
   * `overlapping`, the default, gives every match. `leftmost-longest` takes the longest of those
   * that start first, and goes on after its end.
   */
  mode?: (typeof MODES)[number];
  /** Unicode simple case folding. For strings only. */
  ignoreCase?: boolean;
}

/** A state of the automaton. States go by their place in the list; 0 is the root. */
export interface AhoCorasickState {
  /** The edge into the state. Both are -1 at the root. */
  parent: number;
  symbol: number;
  depth: number;
  /** The state of its longest proper suffix. */
  failure: number;
  /** The state of its longest proper suffix that is a pattern, or -1. */
  output: number;
  /** The patterns that it spells. */
  patterns: number[];
}

export type AhoCorasickStep =
  /** From the constructor. */
  | { type: 'automaton'; states: AhoCorasickState[] }
  /** The character at `position` took an edge, or stayed at the root. */
  | { type: 'goto'; position: number; from: number; to: number }
  /** A failure link was taken while at the character at `position`. */
  | { type: 'fail'; position: number; from: number; to: number }
  /** `state` spells a pattern that ends here. In leftmost-longest mode a later one may oust it. */
  | { type: 'match'; pattern: number; start: number; end: number; state: number };

function describeStates(automaton: KeywordAutomaton): AhoCorasickState[] {
  const { alphabet, stateCount, firstChild, letter, depth, firstPattern, nextPattern } =
    automaton.trie;
  let parent = -1;
  return Array.from({ length: stateCount }, (_, state) => {
    while (firstChild[parent + 1] <= state) parent++;
    const patterns: number[] = [];
    for (let next = firstPattern[state]; next !== NO_PATTERN; next = nextPattern[next]) {
      patterns.push(next);
    }
    return {
      parent,
      symbol: state === 0 ? -1 : alphabet.symbols[letter[state]],
      depth: depth[state],
      failure: automaton.failure[state],
      output: automaton.outputLink(state) || -1,
      patterns,
    };
  });
}

function engineOf(
  automaton: KeywordAutomaton,
  patternType: PatternType | undefined,
  mode: (typeof MODES)[number],
  onStep: AhoCorasickOptions['onStep'],
): Engine<PatternMatch> {
  return {
    type: patternType,
    reach: automaton.trie.depth.at(-1) as number,
    createScanner(): Scanner<PatternMatch> {
      const walk = new KeywordWalk(
        automaton,
        onStep && ((type, position, from, to): void => onStep({ type, position, from, to })),
      );
      return new (mode === 'overlapping' ? OverlappingScanner : LeftmostLongestScanner)(
        automaton,
        walk,
        onStep && ((match, state): void => onStep({ type: 'match', ...match, state })),
      );
    },
  };
}

/**
 * Aho-Corasick: many patterns in one pass. For m symbols of patterns, O(m log σ) time and O(m)
 * space to prepare; a search with z overlapping matches is O(n log σ + z) at worst, and
 * close to one table look-up a symbol in practice. Matches come by start, then end, then pattern.
 */
export class AhoCorasick extends StreamingMatcher<PatternMatch> {
  readonly #leftmostLongest: Engine<PatternMatch>;
  readonly #patternCount: number;
  /** Present where the kernel finds the matches, and the patterns are ASCII. */
  readonly #asciiKernel: KeywordKernel | undefined;
  readonly #ignoresCase: boolean;

  constructor(patterns: Iterable<Sequence>, options?: AhoCorasickOptions) {
    const { list, type } = checkPatternList('patterns', patterns);
    const given = checkOptions(options, ['mode', 'ignoreCase', 'onStep']);
    const mode = checkChoice('mode', given.mode ?? 'overlapping', MODES);
    const onStep = checkCallback('onStep', given.onStep);
    const ignoreCase = checkIgnoreCase(given.ignoreCase, type);
    const spelling = spell(list, ignoreCase);
    const kernel = onStep ? undefined : KeywordKernel.build(spelling);
    // The table of moves would hide the failure links from someone who is watching.
    const automaton =
      kernel?.automaton ?? new KeywordAutomaton(trieOf(spelling), onStep ? 0 : undefined);
    const engine = engineOf(automaton, type, mode, onStep);
    const kernelScans = kernel !== undefined && mode === 'overlapping';
    super(kernelScans ? { ...engine, createScanner: () => new KernelScanner(kernel) } : engine);
    this.#asciiKernel = kernelScans && !spelling.isTranslated ? kernel : undefined;
    this.#ignoresCase = ignoreCase;
    this.#leftmostLongest = engineOf(automaton, type, 'leftmost-longest', onStep);
    this.#patternCount = list.length;
    onStep?.({ type: 'automaton', states: describeStates(automaton) });
  }

  override findAll(text: Sequence): PatternMatch[] {
    const kernel = this.#asciiKernel;
    if (!kernel || typeof text !== 'string') return super.findAll(text);
    // ASCII patterns need no code points, unless a long s or a Kelvin sign may stand for a letter.
    if (this.#ignoresCase && /[\u017f\u212a]/.test(text)) return super.findAll(text);
    return new KernelScanner(kernel).searchString(text);
  }

  /**
   * The text with its leftmost-longest matches replaced, whatever the mode: by one sequence, by
   * one for each pattern, or by what a function returns. It costs a search and a copy.
   */
  replace(text: string, replacement: Replacement<string>): string;
  replace(text: Symbols, replacement: Replacement<Symbols>): Symbols;
  replace(text: Sequence, replacement: Replacement<string> | Replacement<Symbols>): Sequence {
    checkText('text', text, this.#leftmostLongest.type);
    const replacer = checkReplacement(replacement, text, this.#patternCount);
    return replaceMatches(text, scanAll(this.#leftmostLongest, text), replacer);
  }
}
