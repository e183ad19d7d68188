// A list of patterns, prepared for one mode. It chooses between the kernel and the TypeScript walk.
import type { Sequence } from '../../text/sequence.js';
import type { Engine, PatternType, Scanner } from '../matcher.js';
import { KeywordAutomaton, type MoveListener } from './keyword-automaton.js';
import { KeywordKernel, LONGEST_WALK } from './keyword-kernel.js';
import {
  KernelScanner,
  LeftmostLongestScanner,
  type MatchListener,
  OverlappingScanner,
  type PatternMatch,
} from './keyword-scanners.js';
import type { Spelling } from './keyword-spelling.js';
import { trieOf } from './keyword-trie.js';
import { KeywordWalk } from './keyword-walk.js';
import { type FlatMatches, MatchColumns } from './match-columns.js';

/** A kernel has a memory of its own, which is worth it from this many symbols of patterns, */
const FEWEST_KERNEL_SYMBOLS = 2 ** 14;
/** or else once a text is this long. */
const SHORTEST_KERNEL_TEXT = 2 ** 20;

export interface Watcher {
  onMove: MoveListener;
  onMatch: MatchListener;
}

export class KeywordSearch implements Engine<PatternMatch> {
  readonly type: PatternType | undefined;
  readonly reach: number;
  /** What the TypeScript walk follows. */
  readonly automaton: KeywordAutomaton;
  readonly #spelling: Spelling;
  readonly #watcher: Watcher | undefined;
  /** The leftmost automaton, in that mode. */
  readonly #leftmost: KeywordAutomaton | undefined;
  #kernel: KeywordKernel | undefined;
  #mayBuildKernel: boolean;

  constructor(
    spelling: Spelling,
    type: PatternType | undefined,
    isLeftmost: boolean,
    watcher?: Watcher,
  ) {
    this.type = type;
    this.#spelling = spelling;
    this.#watcher = watcher;
    this.#mayBuildKernel = !watcher && spelling.symbols.length > 0;
    if (spelling.symbols.length >= FEWEST_KERNEL_SYMBOLS) this.#buildKernel(isLeftmost);
    // The table of moves would hide the failure links from someone who is watching.
    const rowCount = watcher && 0;
    const automaton =
      this.#kernel?.automaton ?? new KeywordAutomaton(trieOf(spelling), { rowCount, isLeftmost });
    const { trie } = automaton;
    this.#leftmost = isLeftmost ? automaton : undefined;
    // A watcher is shown the classical links in both modes.
    this.automaton = watcher && isLeftmost ? new KeywordAutomaton(trie, { rowCount }) : automaton;
    this.reach = trie.depth.at(-1) as number;
  }

  /** The same patterns in leftmost-longest mode. */
  toLeftmost(): KeywordSearch {
    return this.#leftmost
      ? this
      : new KeywordSearch(this.#spelling, this.type, true, this.#watcher);
  }

  createScanner(): Scanner<PatternMatch> {
    if (this.#kernel) return new KernelScanner(this.#kernel);
    const walk = new KeywordWalk(this.automaton, this.#watcher?.onMove);
    return this.#leftmost
      ? new LeftmostLongestScanner(this.#leftmost, walk, this.#watcher?.onMatch)
      : new OverlappingScanner(this.automaton, walk, this.#watcher?.onMatch);
  }

  /** All the matches of a text, or undefined if there is no kernel that can read it as it is. */
  searchInKernel(text: Sequence): FlatMatches | undefined {
    if (text.length >= SHORTEST_KERNEL_TEXT) this.#buildKernel(this.#leftmost !== undefined);
    const kernel = this.#kernel;
    if (!kernel || (typeof text === 'string' && !kernel.readsStrings)) return undefined;
    const columns = new MatchColumns(text.length);
    for (let start = 0, state = 0; start < text.length; start += LONGEST_WALK) {
      const end = start + LONGEST_WALK;
      const block = typeof text === 'string' ? text.slice(start, end) : text.subarray(start, end);
      state = kernel.walk(block, state);
      for (let filled = kernel.nextMatches(); filled > 0; filled = kernel.nextMatches()) {
        if (this.#leftmost) columns.chooseAll(kernel.matches, filled, start);
        else columns.insertAll(kernel.matches, filled, start);
      }
    }
    return columns.finish();
  }

  #buildKernel(isLeftmost: boolean): void {
    if (this.#mayBuildKernel) this.#kernel = KeywordKernel.build(this.#spelling, isLeftmost);
    this.#mayBuildKernel = false;
  }
}
