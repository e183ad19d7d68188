// The page's state lives in the URL, as `#view?name=value`.
import { useEffect, useState } from 'preact/hooks';
import { useWindowEvent } from './use-window-event.js';

export type View = 'search' | 'learn';
export type Settings = Record<string, string | undefined>;

/** The state of one view. A change to `undefined` removes a setting. */
export interface Address {
  settings: Settings;
  /** For what changes with every key or step. */
  replace(changes: Settings): void;
  /** The URL after some changes, for links, which Back undoes. */
  linkTo(changes: Settings): string;
}

/** The view that is not shown keeps its settings, but they stay out of the URL. */
interface State {
  view: View;
  search: Settings;
  learn: Settings;
}

/** Browsers ignore a page that rewrites its URL many times a second. */
const SETTLE_MS = 120;

function withUrl(state: State): State {
  const [, name, query] = /^#?([^?]*)\??(.*)/.exec(location.hash) ?? [];
  const view = name === 'learn' ? 'learn' : 'search';
  return { ...state, view, [view]: Object.fromEntries(new URLSearchParams(query)) };
}

function hashOf(view: View, settings: Settings): string {
  const query = queryString(settings);
  return query === '' ? `#${view}` : `#${view}?${query}`;
}

export function queryString(values: Record<string, string | number | undefined>): string {
  const present = Object.entries(values).filter(([, value]) => value !== undefined);
  return new URLSearchParams(present.map(([name, value]) => [name, String(value)])).toString();
}

/** A setting as a whole number within bounds. Anything else counts as the least. */
export function wholeNumber(value: string | undefined, least: number, most?: number): number {
  const number = /^\d+$/.test(value ?? '') ? Number(value) : least;
  return Math.max(least, Math.min(number, most ?? 2 ** 45));
}

export function useAddress(): { view: View } & Record<View, Address> {
  const [state, setState] = useState(() => withUrl({ view: 'search', search: {}, learn: {} }));
  useWindowEvent('popstate', () => setState(withUrl));
  useEffect(() => {
    const { hash } = location;
    const write = (): void => {
      if (location.hash !== hash) return;
      history.replaceState(null, '', hashOf(state.view, state[state.view]));
    };
    const timer = setTimeout(write, SETTLE_MS);
    // A click may follow a link, and the entry that Back returns to must be up to date by then.
    addEventListener('click', write, true);
    return () => {
      clearTimeout(timer);
      removeEventListener('click', write, true);
    };
  }, [state]);
  const addressOf = (view: View): Address => ({
    settings: state[view],
    replace: (changes: Settings): void =>
      setState((old) => ({ ...old, [view]: { ...old[view], ...changes } })),
    linkTo: (changes: Settings): string => hashOf(view, { ...state[view], ...changes }),
  });
  return { view: state.view, search: addressOf('search'), learn: addressOf('learn') };
}
