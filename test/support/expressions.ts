// Generated regular expressions, and the native engine as their oracle.

const ATOMS = [
  ...'aaabbbcAkK é😀ſ',
  ...['.', '\\n', '\\w', '\\W', '\\s', '\\S', '\\d', '[ab]', '[^a]', '[a-z]', '[^]', '[]'],
  ...['[^\\W]', '[sé😀]', '\\p{Lu}', '\\P{Lu}', '[^\\p{Ll}]', '\\u212a', '\\ud83d', 'ab', 'abc'],
];
const ASSERTIONS = ['^', '$', '\\b', '\\B'];
const REPEATS = ['*', '+', '?', '{2}', '{0,2}', '{1,3}', '{2,}', '{0}'];

/** Letters that the generated expressions tell apart, a lone surrogate among them. */
export const EXPRESSION_LETTERS = 'aaaabbbcAB kKsS1\n\réÉſ\u212a😀\ud83d';

export function randomExpression(random: (bound: number) => number, depth = 4): string {
  const pick = (choices: string[]) => choices[random(choices.length)];
  const inner = () => randomExpression(random, depth - 1);
  const form = depth === 0 ? random(4) : random(14);
  if (form < 2) return pick(['a', 'b', 'a', 'b', '']);
  if (form < 4) return random(4) === 0 ? pick(ASSERTIONS) : pick(ATOMS);
  if (form < 8) return inner() + inner();
  if (form < 10) return `(${inner()}|${inner()})`;
  return `(?:${inner()})${pick(REPEATS)}${random(3) === 0 ? '?' : ''}`;
}

export function randomRegExp(random: (bound: number) => number, depth?: number): RegExp {
  const flags = [...'ims'].filter(() => random(3) === 0).join('');
  return new RegExp(randomExpression(random, depth), `${flags}u`);
}

export function nativeSpans(text: string, regex: RegExp): { start: number; end: number }[] {
  const flags = [...new Set(`${regex.flags}g${regex.flags.includes('v') ? '' : 'u'}`)].join('');
  return [...text.matchAll(new RegExp(regex.source, flags))]
    .filter((match) => match[0] !== '')
    .map((match) => ({ start: match.index, end: match.index + match[0].length }));
}
