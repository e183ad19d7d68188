import { checkCallback, describe } from '../../base/arguments.js';
import { Alphabet } from '../../match/symbol-map.js';
import type { Symbols } from '../../text/sequence.js';

/** `matrix[x][y]` scores `x` of `a` against `y` of `b`. For typed arrays, an array of arrays will do. */
export type ScoreMatrix =
  Readonly<Record<string, Readonly<Record<string, number>>>> | readonly ArrayLike<number>[];

/** Scores are added up and the highest sum wins, so penalties are negative. */
export interface ScoringOptions<Character> {
  /** For two equal characters. 1 by default. */
  match?: number;
  /** For two different characters. -1 by default. */
  mismatch?: number;
  /** In place of `match` and `mismatch`. A function's answers may be remembered. */
  score?: ((x: Character, y: Character) => number) | ScoreMatrix;
  /** A gap of k characters scores `gapOpen + k * gapExtend`. 0 by default. */
  gapOpen?: number;
  /** -1 by default. */
  gapExtend?: number;
  /** In place of `gapOpen` and `gapExtend`: the score of a whole gap, 0 or less, by its length. */
  gap?: (length: number) => number;
}

export interface PairScores {
  match: number;
  mismatch: number;
}

/** What the scores of all pairs of letters come to. */
export interface Survey {
  /** By letter: its best score against any letter of the other sequence, or more. */
  rowBest: Float64Array;
  columnBest: Float64Array;
  /** The best score of two different characters. */
  bestMismatch: number;
  /** Set if a pair's score depends only on whether its characters are equal. */
  uniform: PairScores | undefined;
}

/** Keeps every sum finite. */
const LARGEST_SCORE = 1e15;
/** Up to this many pairs of letters are scored once and for all. */
const TABLE_CELLS = 1 << 20;

function checkScore(name: string, value: unknown, most: number = LARGEST_SCORE): number {
  if (typeof value !== 'number') {
    throw new TypeError(`${name} must be a number, not ${describe(value)}`);
  }
  if (value >= -LARGEST_SCORE && value <= most) return value;
  const range = most === 0 ? 'a penalty, from -1e15 to 0' : 'from -1e15 to 1e15';
  throw new RangeError(`${name} must be ${range}, not ${value}`);
}

type SymbolScore = (x: number, y: number) => number;

function symbolScore(options: ScoringOptions<never>, isString: boolean): SymbolScore {
  const { score } = options;
  if (score === undefined) {
    const match = checkScore('match', options.match ?? 1);
    const mismatch = checkScore('mismatch', options.mismatch ?? -1);
    return (x, y) => (x === y ? match : mismatch);
  }
  if (options.match !== undefined || options.mismatch !== undefined) {
    throw new TypeError('score takes the place of match and mismatch; give one or the other');
  }
  if (typeof score !== 'function' && (typeof score !== 'object' || score === null)) {
    throw new TypeError(`score must be a function or a matrix, not ${describe(score)}`);
  }
  const character = (symbol: number): never =>
    (isString ? String.fromCodePoint(symbol) : symbol) as never;
  return (first, second) => {
    const [x, y] = [character(first), character(second)];
    const value: unknown = typeof score === 'function' ? score(x, y) : score[x]?.[y];
    if (typeof value === 'number' && Math.abs(value) <= LARGEST_SCORE) return value;
    return checkScore(`the score of ${describe(x)} against ${describe(y)}`, value);
  };
}

/** Two sequences as letters, and the score of each pair of them. */
export class Scoring {
  readonly a: Symbols;
  readonly b: Symbols;
  readonly rows: Symbols;
  readonly columns: Symbols;
  readonly gapOpen: number;
  readonly gapExtend: number;
  readonly #rowAlphabet = new Alphabet();
  readonly #columnAlphabet = new Alphabet();
  readonly #score: SymbolScore;
  readonly #gap: ((length: number) => number) | undefined;
  readonly #givenPairScores: PairScores | undefined;
  readonly #table: Float64Array[] = [];
  /** Stands in for the table's rows when there are too many to keep. */
  readonly #spareRow: Float64Array | undefined;

  constructor(a: Symbols, b: Symbols, options: ScoringOptions<never>, isString: boolean) {
    this.gapOpen = checkScore('gapOpen', options.gapOpen ?? 0, 0);
    this.gapExtend = checkScore('gapExtend', options.gapExtend ?? -1, 0);
    this.#gap = checkCallback('gap', options.gap);
    if (this.#gap && (options.gapOpen !== undefined || options.gapExtend !== undefined)) {
      throw new TypeError('gap takes the place of gapOpen and gapExtend; give one or the other');
    }
    this.#score = symbolScore(options, isString);
    if (options.score === undefined) {
      this.#givenPairScores = { match: this.#score(0, 0), mismatch: this.#score(0, 1) };
    }
    this.a = a;
    this.b = b;
    this.rows = this.#rowAlphabet.addAll(a);
    this.columns = this.#columnAlphabet.addAll(b);
    if (this.#rowAlphabet.size * this.#columnAlphabet.size > TABLE_CELLS) {
      this.#spareRow = new Float64Array(this.#columnAlphabet.size);
    }
  }

  gap(length: number): number {
    if (length === 0) return 0;
    if (!this.#gap) return this.gapOpen + length * this.gapExtend;
    return checkScore(`gap(${length})`, this.#gap(length), 0);
  }

  /** The score of one row's character against one column's. */
  pair(row: number, column: number): number {
    if (this.#spareRow) return this.#score(this.a[row], this.b[column]);
    return this.against(this.rows[row], this.columns)[this.columns[column]];
  }

  /** How many pairs `survey` scores. */
  get surveySize(): number {
    return this.#givenPairScores ? 0 : this.#rowAlphabet.size * this.#columnAlphabet.size;
  }

  survey(): Survey {
    const [xs, ys] = [this.#rowAlphabet.symbols, this.#columnAlphabet.symbols];
    const given = this.#givenPairScores;
    const start = given ? Math.max(given.match, given.mismatch) : -Infinity;
    const [rowBest, columnBest] = [xs, ys].map(({ length }) =>
      new Float64Array(length).fill(start),
    );
    if (given) return { rowBest, columnBest, bestMismatch: given.mismatch, uniform: given };
    const [equal, different] = [0, 1].map(() => ({ least: Infinity, most: -Infinity }));
    const letters = Uint32Array.from(ys.keys()).subarray(1);
    for (let x = 1; x < xs.length; x++) {
      const scores = this.against(x, letters);
      for (let y = 1; y < ys.length; y++) {
        const range = xs[x] === ys[y] ? equal : different;
        range.least = Math.min(range.least, scores[y]);
        range.most = Math.max(range.most, scores[y]);
        rowBest[x] = Math.max(rowBest[x], scores[y]);
        columnBest[y] = Math.max(columnBest[y], scores[y]);
      }
    }
    if (equal.least !== equal.most || different.least !== different.most) {
      return { rowBest, columnBest, bestMismatch: different.most, uniform: undefined };
    }
    const uniform = { match: equal.most, mismatch: different.most };
    const best = Math.max(uniform.match, uniform.mismatch);
    return {
      rowBest: rowBest.fill(best),
      columnBest: columnBest.fill(best),
      bestMismatch: uniform.mismatch,
      uniform,
    };
  }

  /** The scores of a row's letter, by column letter: right at least for `columns`, until the next call. */
  against(letter: number, columns: Symbols): Float64Array {
    const x = this.#rowAlphabet.symbols[letter];
    const { symbols } = this.#columnAlphabet;
    const spare = this.#spareRow;
    if (spare) {
      for (let at = 0; at < columns.length; at++) {
        spare[columns[at]] = this.#score(x, symbols[columns[at]]);
      }
      return spare;
    }
    this.#table[letter] ??= Float64Array.from(symbols, (y, other) =>
      other === 0 ? 0 : this.#score(x, y),
    );
    return this.#table[letter];
  }
}
