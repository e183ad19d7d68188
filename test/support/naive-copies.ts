// Duplicates and overlaps, straight from their definitions. Offsets count stored symbols.
import type { Sequence } from '../../src/text/sequence.js';

const symbolsOf = (text: Sequence) => (typeof text === 'string' ? Buffer.from(text) : text);

function splitsCharacter(text: Sequence, symbols: ArrayLike<number>, offset: number) {
  return typeof text === 'string' && (symbols[offset] & 0xc0) === 0x80;
}

export function naiveDuplicates(documents: Sequence[], minLength: number) {
  const firsts = new Map<string, { document: number; end: number }>();
  return documents.flatMap((text, document) => {
    const symbols = symbolsOf(text);
    const ranges: { document: number; start: number; end: number }[] = [];
    for (let start = 0, end = minLength; end <= symbols.length; start++, end++) {
      const window = symbols.subarray(start, end).join();
      const first = firsts.get(window);
      if (!first) firsts.set(window, { document, end });
      if (!first || (first.document === document && first.end > start)) continue;
      const last = ranges.at(-1);
      if (last && last.end >= start) last.end = end;
      else ranges.push({ document, start, end });
    }
    for (const range of ranges) {
      while (splitsCharacter(text, symbols, range.start)) range.start++;
      while (splitsCharacter(text, symbols, range.end)) range.end--;
    }
    return ranges.filter(({ start, end }) => start < end);
  });
}

export function naiveOverlap(documents: Sequence[], query: Sequence, minLength: number) {
  const texts = documents.map(symbolsOf);
  const symbols = symbolsOf(query);
  const placesOf = (start: number, end: number) =>
    texts.flatMap((text, document) =>
      [...text.keys()]
        .filter((at) => symbols.subarray(start, end).every((value, i) => text[at + i] === value))
        .map((at) => ({ document, start: at })),
    );
  const matches: { start: number; end: number }[] = [];
  for (let start = 0; start < symbols.length; start++) {
    if (splitsCharacter(query, symbols, start)) continue;
    let end = start;
    for (const text of texts) {
      for (let at = 0; at < text.length; at++) {
        let length = 0;
        while (start + length < symbols.length && text[at + length] === symbols[start + length]) {
          length++;
        }
        end = Math.max(end, start + length);
      }
    }
    while (splitsCharacter(query, symbols, end)) end--;
    if (end - start >= minLength) matches.push({ start, end });
  }
  const spans = matches
    .filter((one) => !matches.some((other) => other.start < one.start && other.end >= one.end))
    .map(({ start, end }) => {
      const places = placesOf(start, end);
      return { start, end, count: places.length, source: places[0] };
    });
  const isCovered = (at: number) => spans.some(({ start, end }) => start <= at && at < end);
  return { covered: [...symbols.keys()].filter(isCovered).length, spans };
}
