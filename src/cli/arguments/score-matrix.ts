import { existsSync, statSync } from 'node:fs';
import { describe } from '../../base/arguments.js';
import { SuffixkitError } from '../../base/errors.js';
import { readTextFile } from '../sources/text-file.js';
import { MATRIX_LETTERS, NAMED_MATRICES } from './named-matrices.js';

export interface LoadedMatrix {
  score(x: string, y: string): number;
  /** If not, it is meant for sequences in either case. */
  hasLowerCase: boolean;
}

function toMatrix(name: string, columns: string[], rows: Map<string, number[]>): LoadedMatrix {
  function score(x: string, y: string): number {
    const found = rows.get(x)?.[columns.indexOf(y)];
    if (found !== undefined) return found;
    throw new SuffixkitError(
      'BAD_INPUT',
      `${name} has no score for ${describe(x)} against ${describe(y)}`,
    );
  }
  return { score, hasLowerCase: /[a-z]/.test([...columns, ...rows.keys()].join('')) };
}

/** Reads NCBI's format: a line of column letters, then a letter and its scores a line. */
function parseMatrix(path: string, text: string): LoadedMatrix {
  const rows = new Map<string, number[]>();
  let columns: string[] = [];
  for (const [place, line] of text.split(/\r\n?|\n/).entries()) {
    const fields = line.trim().split(/\s+/);
    if (fields[0] === '' || fields[0].startsWith('#')) continue;
    const scores = fields.slice(1).map(Number);
    if (columns.length === 0) columns = fields;
    else if (scores.length === columns.length && scores.every(Number.isFinite))
      rows.set(fields[0], scores);
    else {
      throw new SuffixkitError(
        'BAD_INPUT',
        `${path}:${place + 1}: a row of the matrix must be a letter and ${columns.length} numbers`,
      );
    }
  }
  if (rows.size === 0) throw new SuffixkitError('BAD_INPUT', `${path} has no rows of scores`);
  return toMatrix(path, columns, rows);
}

function namedMatrix(name: string): LoadedMatrix {
  const half = NAMED_MATRICES[name].split(',').map((row) => row.trim().split(/\s+/).map(Number));
  const letters = [...MATRIX_LETTERS];
  const rowOf = (x: number): number[] => letters.map((_, y) => half[x][y] ?? half[y][x]);
  return toMatrix(name, letters, new Map(letters.map((letter, x) => [letter, rowOf(x)])));
}

/** The matrix in a file or, if there is no such file, the one of that name. */
export async function loadScoreMatrix(argument: string): Promise<LoadedMatrix> {
  const exists = argument === '-' || existsSync(argument);
  const name = argument.toUpperCase();
  if (Object.hasOwn(NAMED_MATRICES, name) && (!exists || statSync(argument).isDirectory())) {
    return namedMatrix(name);
  }
  if (exists) return parseMatrix(argument, await readTextFile(argument, '--matrix'));
  throw new SuffixkitError(
    'READ_FAILED',
    `there is no file ${argument}, and --matrix knows only these by name: ${Object.keys(NAMED_MATRICES).join(', ')}`,
  );
}
