import fc from 'fast-check';
import { expect, test } from 'vitest';
import { foldText, unfoldSpans } from '../../src/text/folding.js';
import { foldUtf8 } from '../../src/text/folding-utf8.js';
import { encodeUtf8 } from '../../src/text/utf8.js';

const CHARACTERS = [
  ...'aAZ@[`{ .éÉßẞİıøŁﬁ½ǅΣςάᾳиЙйёЕかがｶﾞ한ㄱㅏकिक़بأשׁำ😀𝐀𐐀ﷺ≠',
  ...'\u0301\u0306\u0308\u0323\u0338\u0345\u3099\u093c\u094d\u064e\u0654\u05b8\u1112\u1161\u11ab',
  ...'\u00ad\u200b\u200d\ufe0f',
  'Plain ASCII',
];
const texts = fc.string({ unit: fc.constantFrom(...CHARACTERS), maxLength: 20, size: 'max' });

test.each([
  ['Crème BRÛLÉE', 'creme brulee'],
  ['Zu\u0308rich Zürich', 'zurich zurich'],
  ['Straße STRAẞE', 'strasse strasse'],
  ['Øre Łódź Đà ıİI Việt', 'ore lodz da iii viet'],
  ['ΟΔΌΣ οδός ᾠδή', 'οδοσ οδοσ ωδη'],
  ['Ёлка е\u0308ж за\u0301мок', 'елка еж замок'],
  ['Й и\u0306 ї', 'й й ї'],
  ['ﬁ Ａ ① 𝐀 ㎒\u00a0™', 'fi a 1 a mhz tm'],
  ['\ufeffco\u00adop\u200ber\u200date ❤\ufe0f', 'cooperate ❤'],
  ['كَتَبَ كـتب ا\u0654', 'كتب كتب أ'],
  ['שָׁלוֹם בֵּית־', 'שלום בית־'],
  ['か\u3099 ｶﾞ ﾊﾟ か', 'が ガ パ か'],
  ['किताब กิน', 'किताब กิน'],
  ['\u1112\u1161\u11ab', '한'],
  ['\ud800 \0', '\ud800 \0'],
])('%s folds to %s', (text, folded) => {
  expect(foldText(text)).toBe(folded);
});

test('every code point folds as its other forms do, and folds no further', () => {
  const wrong = [];
  for (let codePoint = 0; codePoint < 0x20000; codePoint++) {
    const character = String.fromCodePoint(codePoint);
    const folded = foldText(character);
    const forms = [folded, character.normalize('NFKD'), character.toLowerCase()];
    if (!character.normalize('NFD').includes('\u0345')) forms.push(character.toUpperCase());
    if (forms.some((form) => foldText(form) !== folded)) wrong.push(codePoint.toString(16));
    if (encodeUtf8(folded).length > 11 * encodeUtf8(character).length) wrong.push(character);
  }
  expect(wrong).toEqual([]);
});

test('a text folds as its normal forms do, and as its UTF-8 does', () => {
  fc.assert(
    fc.property(texts, fc.nat(80), (text, room) => {
      const folded = foldText(text);
      for (const form of ['NFC', 'NFD', 'NFKC', 'NFKD']) {
        expect(foldText(text.normalize(form))).toBe(folded);
      }
      expect(foldUtf8(encodeUtf8(text), new Uint8Array(room))).toEqual(encodeUtf8(folded));
    }),
    { numRuns: 3000 },
  );
});

test('malformed bytes stay as they are', () => {
  const bytes = Buffer.from('A\xff\x80B\xc3\x89\xf7\xbf\xbf\xbfC\xe2\x82', 'latin1');
  expect(Buffer.from(foldUtf8(bytes)).toString('latin1')).toBe(
    'a\xff\x80be\xf7\xbf\xbf\xbfc\xe2\x82',
  );
});

test.each([
  ['İİ Port', 'port', 'Port'],
  ['ﬁﬁ Maße', 'se', 'ße'],
  ['Cafe\u0301 noir', 'cafe', 'Cafe\u0301'],
  ['\u200bco\u00adop\u00ads', 'coop', 'co\u00adop'],
  ['𝐀𝐁𝐂', 'b', '𝐁'],
  ['ｶﾞｷﾞｸﾞ', 'ギ', 'ｷﾞ'],
])('in %s, %s maps back to %s', (text, term, original) => {
  const start = foldText(text).indexOf(term);
  const [span] = unfoldSpans(text, [{ start, end: start + term.length }]);
  expect(text.slice(span.start, span.end)).toBe(original);
});

test('each folded character maps back to the text that it came from', () => {
  fc.assert(
    fc.property(texts, (text) => {
      const spans = [...foldText(text).matchAll(/./gsu)].map((match) => ({
        start: match.index,
        end: match.index + match[0].length,
      }));
      for (const [index, { start, end }] of unfoldSpans(text, spans).entries()) {
        expect(foldText(text.slice(0, start)).length).toBeLessThanOrEqual(spans[index].start);
        expect(foldText(text.slice(0, end)).length).toBeGreaterThanOrEqual(spans[index].end);
        expect(text.slice(start, end)).not.toMatch(/.[ -~]/su);
      }
    }),
    { numRuns: 500 },
  );
});
