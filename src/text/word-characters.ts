const WORD_CHARACTER = /[\p{L}\p{M}\p{Nd}]/u;

/** Whether a code point is a Unicode letter, mark or digit, or `_`. */
export function isWordCharacter(codePoint: number): boolean {
  if (codePoint >= 0x80) {
    return codePoint <= 0x10ffff && WORD_CHARACTER.test(String.fromCodePoint(codePoint));
  }
  const lower = codePoint | 0x20;
  const isDigit = codePoint >= 0x30 && codePoint <= 0x39;
  return (lower >= 0x61 && lower <= 0x7a) || isDigit || codePoint === 0x5f;
}
