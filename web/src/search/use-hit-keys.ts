// Moves the focus through the results by keyboard, and back to its place when a document closes.
import type { RefObject } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { hasModifier, isShortcut } from '../shortcuts.js';
import { useWindowEvent } from '../use-window-event.js';

const PATTERN_BOX = '.query-box input';

/** What to do with the hits once they have come. */
type Move = (hits: HTMLElement[]) => void;

/** `list` holds the hits and their pager. It is hidden while a document is open. */
export function useHitKeys(list: RefObject<HTMLElement | null>, isPending: boolean): void {
  const waiting = useRef<Move | undefined>(undefined);
  const hitsNow = (): HTMLElement[] => [
    ...(list.current?.querySelectorAll<HTMLElement>('.hit') ?? []),
  ];
  useLayoutEffect(() => {
    if (isPending) return;
    waiting.current?.(hitsNow());
    waiting.current = undefined;
  }, [isPending]);

  /** Turns the page if there is one, and tells whether there was. */
  const turn = (rel: 'prev' | 'next', move: Move): boolean => {
    const link = list.current?.querySelector<HTMLElement>(`[rel=${rel}][aria-disabled=false]`);
    if (link) waiting.current = move;
    link?.click();
    return !!link;
  };

  const moveFor = (event: KeyboardEvent): Move | undefined => {
    const target = event.target as HTMLElement;
    const isInBox = target.matches?.(PATTERN_BOX);
    if (isInBox ? hasModifier(event) : !isShortcut(event)) return undefined;
    if (event.key === 'Enter' && isInBox) return (hits) => hits[0]?.click();
    if (event.key === 'ArrowDown') {
      return (hits) => {
        const next = hits[hits.indexOf(target) + 1];
        if (next) next.focus();
        else turn('next', (later) => later[0]?.focus());
      };
    }
    if (event.key !== 'ArrowUp' || !target.matches?.('.hit')) return undefined;
    return (hits) => {
      const previous = hits[hits.indexOf(target) - 1];
      if (previous) previous.focus();
      else if (!turn('prev', (earlier) => earlier.at(-1)?.focus())) {
        document.querySelector<HTMLElement>(PATTERN_BOX)?.focus();
      }
    };
  };

  useWindowEvent('keydown', (event) => {
    const move = list.current?.offsetParent ? moveFor(event) : undefined;
    if (move) event.preventDefault();
    // A key that is held down while the page turns must not undo the move that waits for it.
    if (!move) waiting.current = undefined;
    else if (isPending) waiting.current ??= move;
    else move(hitsNow());
  });
}

/** `opened` names the stretch that is open, as each hit's `data-stretch` does. */
export function useReturnToHit(opened: string | undefined): void {
  const opener = useRef<HTMLElement | null>(null);
  const first = useRef<string | undefined>(undefined);
  useWindowEvent('click', ({ target }) => {
    const link = (target as Element).closest<HTMLElement>('.hit, .repeats a');
    if (link) opener.current = link;
  });
  useLayoutEffect(() => {
    if (opened !== undefined) {
      first.current ??= opened;
      return;
    }
    // A document that was opened by its URL has no opener. One closed by typing keeps the focus.
    const hit =
      opener.current ?? document.querySelector<HTMLElement>(`[data-stretch="${first.current}"]`);
    if (document.activeElement === document.body) hit?.focus();
    [opener.current, first.current] = [null, undefined];
  }, [opened]);
}
