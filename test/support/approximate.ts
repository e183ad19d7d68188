// Oracles for mismatches and errors, straight from their definitions. Positions count elements.

type Accepts<T> = (patternSymbol: T, textSymbol: T) => boolean;
export interface NaiveMatch {
  start: number;
  end: number;
  errors: number;
}

export function naiveMismatches<T>(
  text: T[],
  pattern: T[],
  most: number,
  accepts: Accepts<T> = Object.is,
): NaiveMatch[] {
  const matches = [];
  for (let start = 0; pattern.length > 0 && start + pattern.length <= text.length; start++) {
    const errors = pattern.filter((symbol, at) => !accepts(symbol, text[start + at])).length;
    if (errors <= most) matches.push({ start, end: start + pattern.length, errors });
  }
  return matches;
}

export function naiveErrors<T>(
  text: T[],
  pattern: T[],
  most: number,
  accepts: Accepts<T> = Object.is,
): NaiveMatch[] {
  const candidates = [];
  for (let start = 0; pattern.length > 0 && start < text.length; start++) {
    let column = Array.from({ length: pattern.length + 1 }, (_, row) => row);
    for (let end = start + 1; end <= text.length && Math.min(...column) <= most; end++) {
      const next = [end - start];
      pattern.forEach((symbol, row) => {
        const substituted = column[row] + (accepts(symbol, text[end - 1]) ? 0 : 1);
        next.push(Math.min(substituted, column[row + 1] + 1, next[row] + 1));
      });
      column = next;
      if (next[pattern.length] <= most) candidates.push({ start, end, errors: next.at(-1) });
    }
  }
  candidates.sort((a, b) => a.errors - b.errors || a.start - b.start || b.end - a.end);
  const kept = [];
  for (const candidate of candidates) {
    const overlaps = ({ start, end }) => start < candidate.end && candidate.start < end;
    if (candidate.errors === 0 || !kept.some(overlaps)) kept.push(candidate);
  }
  return kept.sort((a, b) => a.start - b.start);
}

/** From positions among `characters` to offsets, where each character is `width(character)` long. */
export function toOffsets<M extends { start: number; end: number }>(
  matches: M[],
  characters: string[],
  width: (character: string) => number = (character) => character.length,
): M[] {
  const offsets = [0];
  for (const character of characters) offsets.push(offsets[offsets.length - 1] + width(character));
  return matches.map((match) => ({
    ...match,
    start: offsets[match.start],
    end: offsets[match.end],
  }));
}

/** `text` after `count` random substitutions, insertions and deletions. */
export function mutate(
  text: string,
  letters: string,
  count: number,
  random: (bound: number) => number,
): string {
  const characters = [...text];
  for (let edit = 0; edit < count; edit++) {
    const inserted = random(4) > 0 ? [[...letters][random([...letters].length)]] : [];
    characters.splice(random(characters.length + 1), Number(random(4) > 0), ...inserted);
  }
  return characters.join('');
}
