// Links the figures: pointing at a node, a row or a symbol lights it in all of them.
import { EnhancedSuffixArray } from 'suffixkit';
import { counted } from '../format.js';
import { codePoints, listed, quoted } from './lessons/parts.js';

/** Every occurrence of a word, or the one suffix at a position. */
export type Target = { word: string } | { position: number };

export interface Spotlight {
  word: string;
  length: number;
  /** Where the lit occurrences start. */
  starts: number[];
  isSuffix: boolean;
  caption: string;
}

/** What each figure gets. */
export interface Linking {
  lit: Spotlight | undefined;
  /** The event handlers for something that can be pointed at. */
  pointable(target: Target): object;
}

export function spotlightOn(text: string[], target: Target): Spotlight | undefined {
  const array = EnhancedSuffixArray.from(codePoints(text));
  if ('position' in target) {
    const { position } = target;
    if (position >= text.length) return undefined;
    const word = text.slice(position).join('');
    const caption = `Suffix ${position}, ${quoted(word)}, has rank ${array.suffixes.indexOf(position)}.`;
    return { word, length: text.length - position, starts: [position], isSuffix: true, caption };
  }
  const { word } = target;
  const pattern = codePoints(word);
  const ranks = array.find(pattern);
  const starts = word === '' ? [...text.keys()] : array.locate(pattern).map(({ start }) => start);
  let caption = `${quoted(word)} does not occur in the text.`;
  if (word === '') caption = 'The root spells nothing, so it stands for every suffix.';
  if (ranks) {
    caption = `${quoted(word)} occurs ${counted(starts.length, 'time')}, at ${listed(starts)}: the ranks [${ranks.start}, ${ranks.end}) of the suffix array.`;
  }
  return { word, length: pattern.length, starts, isSuffix: false, caption };
}

export function linkingOf(
  lit: Spotlight | undefined,
  pointAt: (target: Target | undefined) => void,
): Linking {
  const pointable = (target: Target): object => ({
    onPointerEnter: (): void => pointAt(target),
    // A finger leaves as soon as it lifts, and what it touched should stay lit.
    onPointerLeave: (event: PointerEvent): void => {
      if (event.pointerType !== 'touch') pointAt(undefined);
    },
    onFocus: (): void => pointAt(target),
    onBlur: (): void => pointAt(undefined),
  });
  return { lit, pointable };
}
