// The search view's settings in the URL.
import type { Kind } from 'suffixkit';
import { type Settings, wholeNumber } from '../address.js';
import { holdsTokens, type Question, type Stretch } from './backend.js';

export const MAX_ERRORS = 3;

/** Closes the document view. */
export const NO_DOCUMENT: Settings = { document: undefined, start: undefined, end: undefined };
/** What every change to the question undoes. */
export const FIRST_PAGE: Settings = { ...NO_DOCUMENT, page: undefined };

/** The switches that make sense on this kind of index. DNA matches in either case already. */
export function switchesOf(kind: Kind): { ignoreCase: boolean; regex: boolean } {
  return { ignoreCase: kind === 'text', regex: !holdsTokens(kind) };
}

export function chosenErrors(settings: Settings): number {
  return wholeNumber(settings.errors, 0, MAX_ERRORS);
}

export function questionOf(settings: Settings, kind: Kind): Question {
  const offered = switchesOf(kind);
  const regex = offered.regex && settings.regex === '1';
  const pattern = settings.q ?? '';
  const { length } = holdsTokens(kind) ? (pattern.match(/\d+/g) ?? []) : [...pattern];
  return {
    pattern,
    ignoreCase: offered.ignoreCase && settings.ignoreCase === '1',
    regex,
    // Every pattern is short while it is being typed, and needs more symbols than errors.
    errors: regex ? 0 : Math.min(chosenErrors(settings), Math.max(length - 1, 0)),
  };
}

export function openedStretch({ document, start, end }: Settings): Stretch | undefined {
  if (document === undefined) return undefined;
  const from = wholeNumber(start, 0);
  return { document: wholeNumber(document, 0), start: from, end: wholeNumber(end, from) };
}

export function opening({ document, start, end }: Stretch): Settings {
  return { document: String(document), start: String(start), end: String(end) };
}
