import { type Query, type QueryOptions, RegexMatcher } from 'suffixkit';
import type { Question } from './backend.js';

/** As in the command, `^` and `$` match at line ends, and a needless escape such as `\-` is fine. */
function expressionOf(source: string, flags: string): RegExp {
  try {
    return new RegExp(source, `${flags}u`);
  } catch {
    // If the expression is really wrong, this says why in plainer words than the browser.
    new RegexMatcher(source);
    return new RegExp(source, flags);
  }
}

/** A question as the library takes it. */
export function libraryQuery(question: Question): [Query, QueryOptions] {
  const { pattern, ignoreCase, regex, errors } = question;
  if (regex) return [expressionOf(pattern, ignoreCase ? 'im' : 'm'), {}];
  return [pattern, errors > 0 ? { ignoreCase, maxErrors: errors } : { ignoreCase }];
}
