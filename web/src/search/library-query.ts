import { type Query, type QueryOptions, RegexMatcher } from 'suffixkit';
import type { Molecule, Question } from './backend.js';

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
  const { pattern, ignoreCase, regex, wholeWord, bothStrands, errors, mismatches } = question;
  if (regex) return [expressionOf(pattern, ignoreCase ? 'im' : 'm'), { wholeWord }];
  const tolerance = { maxErrors: errors || undefined, maxMismatches: mismatches || undefined };
  return [pattern, { ignoreCase, wholeWord, bothStrands, ...tolerance }];
}

/** Whether it asks for the pattern as typed, and no more. */
export function isExact({ pattern: _, ...controls }: Question): boolean {
  return !Object.values(controls).some(Boolean);
}

/** Sequences are compared in upper case, and bases with T for U. */
export function plainSpelling(sequence: string, molecule: Molecule): string {
  const upper = sequence.replace(/[a-z]+/g, (letters) => letters.toUpperCase());
  return molecule === 'protein' ? upper : upper.replaceAll('U', 'T');
}

/** Escapes and named classes are taken whole, since a `u` in one is no base. */
const SYNTAX_OR_U = /\\p\{.*?\}|\\c?.|\[:\^?\w+:\]|u/gi;

/** The same question, for a text index of sequences in their plain spelling. */
export function plainQuestion(question: Question, molecule: Molecule | undefined): Question {
  if (!molecule) return question;
  if (!question.regex) return { ...question, pattern: plainSpelling(question.pattern, molecule) };
  const pattern =
    molecule === 'protein'
      ? question.pattern
      : question.pattern.replace(SYNTAX_OR_U, (part) => (part.length > 1 ? part : 'T'));
  return { ...question, pattern, ignoreCase: true };
}
