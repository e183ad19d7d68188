// Two-dimensional matching (Bird, 1977; Baker, 1978). Give each distinct row of the pattern a name,
// and mark each cell of the grid with the name of the row that matches there. The pattern is then
// one column of names, to be found down the columns of the grid.
import { checkNoOptions } from '../../base/arguments.js';
import { seeThroughProxies } from '../../base/proxies.js';
import { toCodePoints } from '../../text/code-points.js';
import { checkList, type Sequence } from '../../text/sequence.js';
import { KeywordAutomaton } from '../aho-corasick/keyword-automaton.js';
import { buildKeywordTrie } from '../aho-corasick/keyword-trie.js';
import { KeywordWalk } from '../aho-corasick/keyword-walk.js';
import { checkText, type PatternType } from '../matcher.js';
import { checkPatternList } from '../pattern-list.js';
import { strongFailure } from './knuth-morris-pratt.js';

/** The top left cell of a match. A cell is one character, so an emoji is one column. */
export interface GridMatch {
  row: number;
  column: number;
}

/**
 * Finds a rectangle in a grid, by Baker and Bird's method: Aho-Corasick names the pattern row that
 * starts at each cell, and Knuth-Morris-Pratt looks for the right names down each column.
 * O(cells log σ) to prepare and to search, holding one row of the grid at a time.
 *
 * @example
 * new GridMatcher(['ab', 'ab']).findAll(['xab', 'xab', 'abx']); // => [{ row: 0, column: 1 }]
 */
export class GridMatcher {
  readonly #type: PatternType | undefined;
  readonly #automaton: KeywordAutomaton;
  readonly #width: number;
  /** Each row's name is the state that spells it, so equal rows have equal names. */
  readonly #names: Int32Array;
  readonly #failure: Int32Array;

  /** `pattern` is a list of rows of one length. */
  constructor(pattern: Iterable<Sequence>, options?: undefined) {
    checkNoOptions(options);
    const { list, type } = checkPatternList('pattern', pattern);
    const rows = list.map((row) => toCodePoints(row).symbols);
    this.#type = type;
    this.#width = rows[0]?.length ?? 0;
    const odd = rows.findIndex((row) => row.length !== this.#width);
    if (odd >= 0) {
      throw new RangeError(
        `pattern[${odd}] must have ${this.#width} cells, as the first row has, not ${rows[odd].length}`,
      );
    }
    this.#automaton = new KeywordAutomaton(buildKeywordTrie(rows, false));
    this.#names = Int32Array.from(rows, (row) => {
      const walk = new KeywordWalk(this.#automaton);
      walk.nextOutput(row);
      return walk.state;
    });
    this.#failure = strongFailure(this.#names);
    seeThroughProxies(this, GridMatcher);
  }

  /**
   * Every match, by row and then column, in time linear in the cells. Rows may differ in length.
   *
   * @example
   * new GridMatcher(['a', 'b']).findAll(['xa', 'xb']); // => [{ row: 0, column: 1 }]
   */
  findAll(grid: Iterable<Sequence>): GridMatch[] {
    return Array.from(this.matches(grid));
  }

  /**
   * The same matches at the same cost, taking rows from `grid` only as they are needed.
   *
   * @example
   * const [first] = new GridMatcher(['a', 'b']).matches(['xa', 'xb']);
   * first; // => { row: 0, column: 1 }
   */
  matches(grid: Iterable<Sequence>): IterableIterator<GridMatch> {
    return this.#iterate(checkList('grid', grid));
  }

  *#iterate(grid: Iterable<Sequence>): Generator<GridMatch> {
    // For each column, how many rows of the pattern end in the row above.
    let above: Int32Array = new Int32Array(0);
    let row = 0;
    for (const cells of grid) {
      const found: GridMatch[] = [];
      above = this.#scanRow(checkText(`grid[${row}]`, cells, this.#type), row++, above, found);
      yield* found;
    }
  }

  #scanRow(cells: Sequence, row: number, above: Int32Array, found: GridMatch[]): Int32Array {
    const names = this.#names;
    const { symbols } = toCodePoints(cells);
    const here = new Int32Array(symbols.length);
    const walk = new KeywordWalk(this.#automaton);
    while (walk.nextOutput(symbols)) {
      const column = walk.position - this.#width;
      let matched = column < above.length ? above[column] : 0;
      while (matched >= 0 && names[matched] !== walk.state) matched = this.#failure[matched];
      if (++matched === names.length) {
        found.push({ row: row + 1 - matched, column });
        matched = this.#failure[matched];
      }
      here[column] = matched;
    }
    return here;
  }
}
