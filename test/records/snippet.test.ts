import fc from 'fast-check';
import { expect, test } from 'vitest';
import { type SnippetOptions, snippet } from '../../src/index.js';

function shown(text: string, pattern: RegExp, options?: SnippetOptions) {
  const spans = [...text.matchAll(pattern)].map(({ index, 0: found }) => ({
    start: index,
    end: index + found.length,
  }));
  return snippet(text, spans, options)
    .map((part) => (part.match ? `[${part.text}]` : part.text))
    .join('');
}

const COUNT = 'one two three four five six seven eight nine ten';

test.each([
  ['<b>tea</b> & milk', /tea/g, {}, '<b>[tea]</b> & milk'],
  [COUNT, /five/g, { length: 20 }, 'four [five] six'],
  [COUNT, /five/g, { length: 20, ellipsis: '…' }, '…four [five] six…'],
  [COUNT, /ten/g, { length: 16, ellipsis: '…' }, '…eight nine [ten]'],
  [COUNT, /zero/g, { length: 16 }, 'one two three'],
  [COUNT, /three.*nine/g, { length: 10 }, '[three four]'],
  [`tea tea tea ${COUNT} green tea`, /tea|green/g, { length: 14 }, 'ten [green] [tea]'],
  ['一二三四五六七八九十', /五六/g, { length: 6 }, '三四[五六]七八'],
  ['cafe\u0301 👨‍👩‍👧', /cafe|👩/gu, {}, '[cafe\u0301] [👨‍👩‍👧]'],
  [COUNT, /ten/g, { length: Infinity }, COUNT.replace('ten', '[ten]')],
])('%s with %s and %j', (text, pattern, options, expected) => {
  expect(shown(text, pattern, options)).toBe(expected);
});

test('a field may be missing, a number, or without matches', () => {
  expect(snippet(undefined, undefined)).toEqual([]);
  expect(snippet(1984)).toEqual([{ text: '1984', match: false }]);
  expect(snippet('x'.repeat(500))[0].text).toHaveLength(160);
});

test('bad arguments are named', () => {
  expect(() => snippet(['a'] as never)).toThrow('text must be a string');
  expect(() => snippet('a', {} as never)).toThrow('spans must be a list');
  expect(() => snippet('a', [{ start: 1, end: 0 }])).toThrow('the end of a span');
  expect(() => snippet('a', [], { length: -1 })).toThrow('length must be');
});

test('the parts are a window of whole characters that marks the spans in it', () => {
  const unit = fc.constantFrom(
    ...'ab 東😀',
    'e\u0301\u0323',
    '👨‍👩‍👧‍👦',
    '👍🏽',
    '🇫🇷🇩🇪🇯🇵',
    'क्षि',
    '\r\n',
    '\u1112\u1161\u11ab',
    'ｶﾞ',
    'กำ',
  );
  const span = fc
    .tuple(fc.nat(90), fc.nat(6))
    .map(([start, length]) => Object.freeze({ start, end: start + length }));
  const texts = fc.string({ unit, maxLength: 40, size: 'max' });
  const property = fc.property(
    texts,
    fc.array(span, { maxLength: 4 }),
    fc.nat(80),
    (text, spans, length) => {
      const characters = [...new Intl.Segmenter().segment(text)].map(({ index, segment }) => ({
        text: segment,
        match: spans.some(
          ({ start, end }) => Math.max(start, index) < Math.min(end, index + segment.length),
        ),
      }));
      const parts = snippet(text, spans, { length });
      const spell = (list: typeof parts) =>
        list.map((part) => part.text.replace(/./gs, part.match ? '+$&' : '-$&'));
      const window = spell(parts).join('');
      const spelt = spell(characters);
      const isWindow = (first: number) => {
        let joined = '';
        for (let next = first; next < spelt.length && joined.length < window.length; next++)
          joined += spelt[next];
        return joined === window;
      };
      expect(window === '' || spelt.some((_, first) => isWindow(first))).toBe(true);
      expect(window.length / 2).toBeLessThanOrEqual(length);
      if (text.length <= length) expect(window).toBe(spelt.join(''));
      if (length >= 11)
        expect(parts.some(({ match }) => match)).toBe(characters.some(({ match }) => match));
      expect(
        parts.every((part, at) => part.text !== '' && part.match !== parts[at + 1]?.match),
      ).toBe(true);
    },
  );
  fc.assert(property, { numRuns: 3000 });
});
