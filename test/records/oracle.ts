// A search box by brute force, over folded strings.
import { foldText } from '../../src/text/folding.js';

export const WEIGHTS = { title: 3, tags: 2, 'about.text': 1 };

export interface Item {
  id: number;
  title?: string;
  tags: string[];
  about: { text: string };
}

export function valuesOf(item: Item) {
  return [
    { name: 'title', index: undefined, text: item.title ?? '' },
    ...item.tags.map((text, index) => ({ name: 'tags', index, text })),
    { name: 'about.text', index: undefined, text: item.about.text },
  ].map((value) => ({
    ...value,
    folded: foldText(value.text).trim(),
    weight: WEIGHTS[value.name as keyof typeof WEIGHTS],
  }));
}

export function wordsOf(query: string) {
  return foldText(query).split(/\s+/).filter(Boolean);
}

/** The least distance from `term` to a substring of `text`, a swap of neighbours counting 1. */
export function fewestErrors(term: string, text: string) {
  const [a, b] = [[...term], [...text]];
  const rows = [Array(b.length + 1).fill(0)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const replaced = rows[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]);
      const canSwap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const swapped = canSwap ? rows[i - 2][j - 2] + 1 : Infinity;
      row.push(Math.min(replaced, swapped, row[j - 1] + 1, rows[i - 1][j] + 1));
    }
    rows.push(row);
  }
  return Math.min(...rows[a.length]);
}

/** The errors of all terms together, or Infinity if the record is no hit. */
export function errorsOf(item: Item, query: string, typos: boolean) {
  const terms = [...new Set(wordsOf(query))];
  let total = terms.length > 0 ? 0 : Infinity;
  for (const term of terms) {
    const { length } = [...term];
    const allowed = typos ? Number(length >= 4) + Number(length >= 8) : 0;
    const errors = Math.min(...valuesOf(item).map(({ folded }) => fewestErrors(term, folded)));
    total += errors <= allowed ? errors : Infinity;
  }
  return total;
}

export function startsOf(term: string, text: string) {
  return Array.from({ length: text.length }, (_, at) => at).filter((at) =>
    text.startsWith(term, at),
  );
}

export function exactScore(item: Item, query: string) {
  const words = wordsOf(query);
  let score = 0;
  for (const term of new Set(words)) {
    const points = valuesOf(item).flatMap(({ folded, weight }) =>
      startsOf(term, folded).map((at) => {
        if (folded === term || folded === words.join(' ')) return 8 * weight;
        if (/[\p{L}\p{M}\p{N}]$/u.test(folded.slice(0, at))) return weight;
        return (/^[\p{L}\p{M}\p{N}]/u.test(folded.slice(at + term.length)) ? 2 : 4) * weight;
      }),
    );
    score += Math.max(...points);
  }
  return score;
}
