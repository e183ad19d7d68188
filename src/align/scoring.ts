import { describe } from '../base/arguments.js';
import { Alphabet } from '../match/symbol-map.js';
import type { Symbols } from '../text/sequence.js';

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
  readonly rows: Symbols;
  readonly columns: Symbols;
  readonly gapOpen: number;
  readonly gapExtend: number;
  readonly #rowAlphabet = new Alphabet();
  readonly #columnAlphabet = new Alphabet();
  readonly #score: SymbolScore;
  readonly #table: Float64Array[] = [];
  /** Stands in for the table's rows when there are too many to keep. */
  readonly #spareRow: Float64Array | undefined;

  constructor(a: Symbols, b: Symbols, options: ScoringOptions<never>, isString: boolean) {
    this.gapOpen = checkScore('gapOpen', options.gapOpen ?? 0, 0);
    this.gapExtend = checkScore('gapExtend', options.gapExtend ?? -1, 0);
    this.#score = symbolScore(options, isString);
    this.rows = this.#rowAlphabet.addAll(a);
    this.columns = this.#columnAlphabet.addAll(b);
    if (this.#rowAlphabet.size * this.#columnAlphabet.size > TABLE_CELLS) {
      this.#spareRow = new Float64Array(this.#columnAlphabet.size);
    }
  }

  gap(length: number): number {
    return length === 0 ? 0 : this.gapOpen + length * this.gapExtend;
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
