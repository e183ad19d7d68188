import { parseExpression } from '../../match/regex/parse.js';

/** A regular expression that a user has typed, in which `^` and `$` match at line ends. */
export function parseRegex(source: string): RegExp {
  // Our own parser comes first for its plainer errors.
  parseExpression(source, 'm');
  try {
    return new RegExp(source, 'mu');
  } catch {
    // A needless escape, such as `\-`. Queries read every RegExp as if it had the `u` flag.
    return new RegExp(source, 'm');
  }
}
