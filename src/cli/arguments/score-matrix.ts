import { describe } from '../../base/arguments.js';
import { SuffixkitError } from '../../base/errors.js';

/** Reads NCBI's format, as of BLOSUM62: a line of column letters, then a letter and its scores a line. */
export function parseScoreMatrix(path: string, text: string): (x: string, y: string) => number {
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
  return (x, y) => {
    const score = rows.get(x)?.[columns.indexOf(y)];
    if (score !== undefined) return score;
    throw new SuffixkitError(
      'BAD_INPUT',
      `${path} has no score for ${describe(x)} against ${describe(y)}`,
    );
  };
}
