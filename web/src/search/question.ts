// The search view's settings in the URL.
import { type Settings, wholeNumber } from '../address.js';
import { formatCount } from '../format.js';
import { type Content, hasLines, holdsTokens, type Question, type Stretch } from './backend.js';

export const MAX_ERRORS = 3;

/** Closes the document view. */
export const NO_DOCUMENT: Settings = { document: undefined, start: undefined, end: undefined };
/** What every change to the question undoes. */
export const FIRST_PAGE: Settings = { ...NO_DOCUMENT, page: undefined };

export type Switch = 'ignoreCase' | 'regex' | 'wholeWord' | 'bothStrands';
export type Tolerance = 'errors' | 'mismatches';

/** The controls that make sense on this index. Sequences match in either case already. */
export function controlsOf({ kind, molecule }: Content): Record<Switch | Tolerance, boolean> {
  return {
    ignoreCase: kind === 'text',
    regex: !holdsTokens(kind),
    wholeWord: hasLines(kind),
    bothStrands: kind === 'dna' && molecule !== 'protein',
    errors: true,
    mismatches: kind === 'dna',
  };
}

/** Mismatches and errors do not combine, and mismatches come first. */
export function chosenTolerance(settings: Settings, content: Content): Record<Tolerance, number> {
  const chosen = (name: Tolerance): number =>
    controlsOf(content)[name] ? wholeNumber(settings[name], 0, MAX_ERRORS) : 0;
  const mismatches = chosen('mismatches');
  return { mismatches, errors: mismatches > 0 ? 0 : chosen('errors') };
}

export function questionOf(settings: Settings, content: Content): Question {
  const isOn = (name: Switch): boolean => controlsOf(content)[name] && settings[name] === '1';
  const regex = isOn('regex');
  const typed = settings.q ?? '';
  // A sequence has no spaces, but one that is pasted often does.
  const pattern = content.kind === 'dna' && !regex ? typed.replace(/\s/g, '') : typed;
  const { length } = holdsTokens(content.kind) ? (pattern.match(/\d+/g) ?? []) : [...pattern];
  // Every pattern is short while it is being typed, and needs more symbols than errors.
  const most = regex ? 0 : Math.max(length - 1, 0);
  const { errors, mismatches } = chosenTolerance(settings, content);
  return {
    pattern,
    ignoreCase: isOn('ignoreCase'),
    regex,
    wholeWord: isOn('wholeWord'),
    bothStrands: !regex && isOn('bothStrands'),
    errors: Math.min(errors, most),
    mismatches: Math.min(mismatches, most),
  };
}

export function nameOf({ document, start, end }: Stretch): string {
  return `${document} ${start} ${end}`;
}

/** As sequence tools print them: from 1, and with the last base included. */
export function coordinates({ start, end }: Stretch): string {
  return `${formatCount(start + 1)}–${formatCount(end)}`;
}

export function openedStretch({ document, start, end }: Settings): Stretch | undefined {
  if (document === undefined) return undefined;
  const from = wholeNumber(start, 0);
  return { document: wholeNumber(document, 0), start: from, end: wholeNumber(end, from) };
}

export function opening({ document, start, end }: Stretch): Settings {
  return { document: String(document), start: String(start), end: String(end) };
}
