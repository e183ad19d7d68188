// Oracles: slow, and plainly right.

type Elements = string | ArrayLike<number>;

export function naiveCommonPrefix(text: Elements, left: number, right: number): number {
  let length = 0;
  while (
    Math.max(left, right) + length < text.length &&
    text[left + length] === text[right + length]
  ) {
    length++;
  }
  return length;
}

export function naiveSuffixArray(text: Elements): number[] {
  return Array.from({ length: text.length }, (_, position) => position).sort((left, right) => {
    const common = naiveCommonPrefix(text, left, right);
    if (Math.max(left, right) + common === text.length) return right - left;
    return text[left + common] < text[right + common] ? -1 : 1;
  });
}

export function naiveLcpArray(text: Elements): number[] {
  return naiveSuffixArray(text).map((suffix, rank, suffixes) =>
    rank === 0 ? 0 : naiveCommonPrefix(text, suffixes[rank - 1], suffix),
  );
}

/** The starts of `pattern`, element by element. */
export function naiveStarts(text: Elements, pattern: Elements): number[] {
  const starts = [];
  for (let start = 0; pattern.length > 0 && start + pattern.length <= text.length; start++) {
    let matched = 0;
    while (matched < pattern.length && text[start + matched] === pattern[matched]) matched++;
    if (matched === pattern.length) starts.push(start);
  }
  return starts;
}

/** The spans of `pattern`, code point by code point, in UTF-16 offsets. */
export function naiveSpans(text: string, pattern: string): { start: number; end: number }[] {
  const splitsPair = (offset: number) => (text.codePointAt(offset - 1) ?? 0) > 0xffff;
  return naiveStarts(text, pattern)
    .map((start) => ({ start, end: start + pattern.length }))
    .filter(({ start, end }) => !splitsPair(start) && !splitsPair(end));
}
