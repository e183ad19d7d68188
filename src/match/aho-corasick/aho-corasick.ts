// Aho-Corasick (Aho and Corasick, 1975). The patterns form a trie, and the text walks down it.
// Where it cannot go on, a failure link leads to the longest suffix of what was read that is also
// in the trie. So one pass finds every pattern. keyword-automaton.ts builds the links.
import { checkCallback, checkChoice, checkLength, checkOptions } from '../../base/arguments.js';
import { seeThroughProxies } from '../../base/proxies.js';
import type { Sequence, Symbols } from '../../text/sequence.js';
import type { StepOptions } from '../exact/single-pattern.js';
import { checkText, StreamingMatcher, scanAll } from '../matcher.js';
import { checkIgnoreCase, checkPatternList } from '../pattern-list.js';
import type { KeywordAutomaton } from './keyword-automaton.js';
import type { PatternMatch } from './keyword-scanners.js';
import { KeywordSearch, type Watcher } from './keyword-search.js';
import { spell } from './keyword-spelling.js';
import { NO_PATTERN } from './keyword-trie.js';
import { type FlatMatches, MatchColumns } from './match-columns.js';
import { checkReplacement, type Replacement, replaceMatches } from './replace.js';

const MODES = ['overlapping', 'leftmost-longest'] as const;
/** Offsets must fit a `Uint32Array`. */
const LONGEST_FLAT_TEXT = 2 ** 32 - 1;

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

function watcherOf(onStep: (step: AhoCorasickStep) => void): Watcher {
  return {
    onMove: (type, position, from, to): void => onStep({ type, position, from, to }),
    onMatch: (match, state): void => onStep({ type: 'match', ...match, state }),
  };
}

function findAllWith(search: KeywordSearch, text: Sequence): PatternMatch[] {
  const flat = text.length <= LONGEST_FLAT_TEXT && search.searchInKernel(text);
  if (!flat) return scanAll(search, text);
  const { patterns, starts, ends } = flat;
  const found: PatternMatch[] = [];
  for (let at = 0; at < starts.length; at++) {
    found.push({ pattern: patterns[at], start: starts[at], end: ends[at] });
  }
  return found;
}

/**
 * Aho-Corasick: many patterns in one pass. For m symbols of patterns, O(m log σ) time and O(m)
 * space to prepare; a search with z overlapping matches is O(n log σ + z) at worst, and
 * close to one table look-up a symbol in practice. A leftmost-longest search is O(n log σ), however
 * many matches it passes over. Matches come by start, then end, then pattern.
 *
 * @example
 * const matcher = new AhoCorasick(['he', 'she']);
 * matcher.findAll('ushers')[0]; // => { pattern: 1, start: 1, end: 4 }
 * matcher.replace('she and he', ['HE', 'SHE']); // => 'SHE and HE'
 */
export class AhoCorasick extends StreamingMatcher<PatternMatch> {
  readonly #search: KeywordSearch;
  readonly #patternCount: number;
  /** What `replace` searches with, prepared on its first call. */
  #leftmostLongest: KeywordSearch | undefined;

  constructor(patterns: Iterable<Sequence>, options?: AhoCorasickOptions) {
    const { list, type } = checkPatternList('patterns', patterns);
    const given = checkOptions(options, ['mode', 'ignoreCase', 'onStep']);
    const mode = checkChoice('mode', given.mode ?? 'overlapping', MODES);
    const onStep = checkCallback('onStep', given.onStep);
    const ignoreCase = checkIgnoreCase(given.ignoreCase, type);
    const search = new KeywordSearch(
      spell(list, ignoreCase),
      type,
      mode === 'leftmost-longest',
      onStep && watcherOf(onStep),
    );
    super(search);
    this.#search = search;
    this.#patternCount = list.length;
    onStep?.({ type: 'automaton', states: describeStates(search.automaton) });
    seeThroughProxies(this, AhoCorasick);
  }

  /**
   * The matches by start, each with the number of its pattern. The time is linear in the text, plus
   * the matches.
   *
   * @example
   * new AhoCorasick(['cat', 'dog']).findAll('hot dog'); // => [{ pattern: 1, start: 4, end: 7 }]
   */
  override findAll(text: Sequence): PatternMatch[] {
    return findAllWith(this.#search, checkText('text', text, this.#search.type));
  }

  /**
   * The matches of `findAll`, in its order, as three typed arrays. It costs the search and 12 bytes
   * a match, so it is several times faster where matches are many.
   *
   * @example
   * const { patterns, starts } = new AhoCorasick(['he', 'she']).findAllFlat('ushers');
   * [...patterns]; // => [1, 0]
   * [...starts]; // => [1, 2]
   */
  findAllFlat(text: Sequence): FlatMatches {
    checkLength('text', checkText('text', text, this.#search.type).length, LONGEST_FLAT_TEXT);
    const flat = this.#search.searchInKernel(text);
    if (flat) return flat;
    const columns = new MatchColumns(text.length);
    for (const { pattern, start, end } of this.matches(text)) columns.append(pattern, start, end);
    return columns.finish();
  }

  /**
   * The text with its leftmost-longest matches replaced, whatever the mode: by one sequence, by one
   * for each pattern, or by what a function returns. It costs a search and a copy.
   *
   * @example
   * new AhoCorasick(['cat', 'dog']).replace('cat and dog', ['dog', 'cat']); // => 'dog and cat'
   */
  replace(text: string, replacement: Replacement<string>): string;
  replace(text: Symbols, replacement: Replacement<Symbols>): Symbols;
  replace(text: Sequence, replacement: Replacement<string> | Replacement<Symbols>): Sequence {
    checkText('text', text, this.#search.type);
    const replacer = checkReplacement(replacement, text, this.#patternCount);
    this.#leftmostLongest ??= this.#search.toLeftmost();
    return replaceMatches(text, findAllWith(this.#leftmostLongest, text), replacer);
  }
}
