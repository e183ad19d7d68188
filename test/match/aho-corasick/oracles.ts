import { naiveSpans } from '../../support/naive.js';

export function naiveOverlapping(patterns, text) {
  return patterns
    .flatMap((word, pattern) => naiveSpans(text, word).map((span) => ({ pattern, ...span })))
    .sort((a, b) => a.start - b.start || a.end - b.end);
}

export function keepLeftmostLongest(matches) {
  const kept = [];
  for (const match of [...matches].sort((a, b) => a.start - b.start || b.end - a.end)) {
    if (match.start >= (kept.at(-1)?.end ?? 0)) kept.push(match);
  }
  return kept;
}

export function naiveLeftmostLongest(patterns, text) {
  return keepLeftmostLongest(naiveOverlapping(patterns, text));
}

/** The result of `findAllFlat` as that of `findAll`. */
export function unflatten({ patterns, starts, ends }) {
  return [...patterns].map((pattern, at) => ({ pattern, start: starts[at], end: ends[at] }));
}
