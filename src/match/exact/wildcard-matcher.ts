// Matching with wildcards by counting fragments (Pinter, 1985). The wildcards cut the pattern into
// fragments, which Aho-Corasick finds in one pass. Each implies a start for the whole pattern, and
// a start that all of them imply is a match.
import { checkOptions } from '../../base/arguments.js';
import type { Sequence, Span, Symbols } from '../../text/sequence.js';
import { KeywordAutomaton } from '../aho-corasick/keyword-automaton.js';
import { buildKeywordTrie, NO_PATTERN } from '../aho-corasick/keyword-trie.js';
import { KeywordWalk } from '../aho-corasick/keyword-walk.js';
import { type Scanner, StreamingMatcher, typeOfPattern } from '../matcher.js';
import { checkIgnoreCase, checkWildcard } from '../pattern-list.js';
import { copyPattern, singlePattern } from './single-pattern.js';

export interface WildcardOptions {
  /** Stands for exactly one character. For a string, `?` by default. For an array, a number or ASCII. */
  wildcard?: string | number;
  /** Unicode simple case folding. For strings only. */
  ignoreCase?: boolean;
}

/** The stretches of a pattern between its wildcards. */
interface Fragments {
  automaton: KeywordAutomaton;
  /** Where each ends in the pattern. */
  ends: number[];
  patternLength: number;
}

function cutIntoFragments(
  pattern: Symbols,
  wildcard: number | undefined,
  fold: boolean,
): Fragments {
  const fragments: Symbols[] = [];
  const ends: number[] = [];
  for (let start = 0, end = 0; end <= pattern.length; end++) {
    if (end < pattern.length && pattern[end] !== wildcard) continue;
    if (end > start) {
      fragments.push(pattern.subarray(start, end));
      ends.push(end);
    }
    start = end + 1;
  }
  const automaton = new KeywordAutomaton(buildKeywordTrie(fragments, fold));
  return { automaton, ends, patternLength: pattern.length };
}

/** Each fragment found votes for the start it implies. A start with every vote is a match. */
class VoteScanner implements Scanner {
  readonly #fragments: Fragments;
  readonly #walk: KeywordWalk;
  /** Rings over the last m starts: which start a slot now counts for, and its votes. */
  readonly #starts: Float64Array;
  readonly #votes: Int32Array;
  /** Starts with every vote, until the text is long enough for the wildcards at their end. */
  #elected: number[] = [];

  constructor(fragments: Fragments) {
    this.#fragments = fragments;
    this.#walk = new KeywordWalk(fragments.automaton);
    // The least power of two above the length, so that a mask wraps around the ring.
    const slots = 2 ** (32 - Math.clz32(fragments.patternLength));
    this.#starts = new Float64Array(slots);
    this.#votes = new Int32Array(slots);
  }

  scan(text: Symbols, found: Span[]): void {
    const { ends, patternLength } = this.#fragments;
    const walk = this.#walk;
    const elected = this.#elected;
    if (ends.length === 0)
      for (let at = 0; at < text.length; at++) elected.push(walk.position + at);
    while (walk.nextOutput(text)) this.#vote();
    let done = 0;
    for (; done < elected.length && elected[done] + patternLength <= walk.position; done++) {
      found.push({ start: elected[done], end: elected[done] + patternLength });
    }
    if (done > 0) this.#elected = elected.slice(done);
  }

  #vote(): void {
    const { automaton, ends } = this.#fragments;
    const { firstPattern, nextPattern } = automaton.trie;
    let state = automaton.longestOutput[this.#walk.state];
    for (; state !== 0; state = automaton.outputLink(state)) {
      for (
        let fragment = firstPattern[state];
        fragment !== NO_PATTERN;
        fragment = nextPattern[fragment]
      ) {
        const start = this.#walk.position - ends[fragment];
        if (start < 0) break;
        const slot = start & (this.#votes.length - 1);
        if (this.#starts[slot] !== start) this.#votes[slot] = 0;
        this.#starts[slot] = start;
        if (++this.#votes[slot] === ends.length) this.#elected.push(start);
      }
    }
  }
}

/**
 * A pattern in which a wildcard stands for any one character. Aho-Corasick finds the fragments
 * between the wildcards, so a search takes O(n) and a step for each fragment found: O(kn) at worst
 * for k fragments.
 *
 * @example
 * new WildcardMatcher('c?t').findAll('a cut'); // => [{ start: 2, end: 5 }]
 */
export class WildcardMatcher extends StreamingMatcher {
  constructor(pattern: Sequence, options?: WildcardOptions) {
    const symbols = copyPattern(pattern);
    const type = typeOfPattern(pattern);
    const given = checkOptions(options, ['wildcard', 'ignoreCase']);
    const { wildcard = type === 'string' ? '?' : undefined } = given;
    const fold = checkIgnoreCase(given.ignoreCase, type);
    const fragments = cutIntoFragments(symbols, checkWildcard(wildcard, pattern), fold);
    super(singlePattern(pattern, () => new VoteScanner(fragments)));
  }
}
