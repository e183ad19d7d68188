import { describe, expect, it } from 'vitest';
import { LazyDfa } from '../../../src/match/regex/lazy-dfa.js';
import { isRareIn, literalPrefix } from '../../../src/match/regex/literal-prefix.js';
import { parseExpression } from '../../../src/match/regex/parse.js';
import { RegexMatcher } from '../../../src/match/regex/regex-matcher.js';
import { RegexScanner } from '../../../src/match/regex/regex-scanner.js';
import { encodeUtf8, isContinuation, utf8Length } from '../../../src/text/utf8.js';
import { EXPRESSION_LETTERS, nativeSpans, randomRegExp } from '../../support/expressions.js';
import { allStrings, randomIntegers, randomString } from '../../support/texts.js';

const ROUNDS = Number(process.env.ROUNDS ?? 4000);

describe('RegexMatcher', () => {
  it('agrees with the native engine on generated expressions', () => {
    const random = randomIntegers(Number(process.env.SEED ?? 1));
    for (let round = 0; round < ROUNDS; round++) {
      const regex = randomRegExp(random);
      const matcher = new RegexMatcher(regex);
      for (const letters of ['ab', 'aab \n', EXPRESSION_LETTERS]) {
        const text = randomString(letters, random(11), random(1e9));
        expect(matcher.findAll(text), `${regex} in ${JSON.stringify(text)}`).toEqual(
          nativeSpans(text, regex),
        );
      }
    }
  });

  it.each([
    /(?:|a)*/,
    /(?:|a)+/,
    /(?:a*?)*b?/,
    /(?:a?b??)*/,
    /(?:a??){2,3}/,
    /(?:(?:|a)(?:|b))*/,
    /(?:^|a|\b)+b?/,
    /a.*b|a/,
    /a(?:bb)*?a|b/,
    /a+?|ab/,
    /(?:a|ab)(?:b|ba)?$/,
  ])('follows the rules of preference and of empty iterations in %s', (regex) => {
    const matcher = new RegexMatcher(regex);
    for (const text of allStrings('ab', 7)) {
      expect(matcher.findAll(text), text).toEqual(nativeSpans(text, regex));
    }
  });

  it('reads UTF-8 a character at a time, with a cache that is always full', () => {
    const random = randomIntegers(2);
    for (let round = 0; round < ROUNDS / 4; round++) {
      const regex = randomRegExp(random, 3);
      const text = randomString(EXPRESSION_LETTERS, 14, round);
      const dfa = new LazyDfa(parseExpression(regex.source, regex.flags), 50);
      const runs = [0, 1].map(() => ({ scanner: new RegexScanner(dfa, true), found: [] }));
      for (const letter of text) {
        for (const { scanner, found } of runs) scanner.scan(encodeUtf8(letter), found);
      }
      const expected = nativeSpans(text, regex).map(({ start, end }) => ({
        start: utf8Length(text.slice(0, start)),
        end: utf8Length(text.slice(0, end)),
      }));
      for (const { scanner, found } of runs) {
        scanner.finish(found);
        expect(found, `${regex} in ${JSON.stringify(text)}`).toEqual(expected);
      }
    }
  });

  it('loses nothing by skimming long blocks, of code points or of UTF-8', () => {
    const random = randomIntegers(5);
    for (let round = 0; round < ROUNDS / 10; round++) {
      const { source, flags } = randomRegExp(random, 3);
      const regex = new RegExp(['', '[-a]*', '[^_]+?', '(?:中|_)+'][round % 4] + source, flags);
      const part = () =>
        randomString(EXPRESSION_LETTERS, random(6), random(1e9)) +
        '-_中'[random(3)].repeat(random(60));
      const text = Array.from({ length: 60 }, part).join('');
      const dfa = new LazyDfa(parseExpression(regex.source, regex.flags));
      const wide = Uint32Array.from(text, (letter) => letter.codePointAt(0));
      for (const symbols of [wide, encodeUtf8(text)]) {
        const scanner = new RegexScanner(dfa, symbols !== wide);
        const [skimmed, unskimmed] = [700, 100].map((blockLength) => {
          const found = [];
          for (let start = 0, end = 0; start < symbols.length; start = end) {
            end += blockLength;
            while (symbols !== wide && isContinuation(symbols[end])) end++;
            scanner.scan(symbols.subarray(start, end), found);
          }
          scanner.finish(found);
          return found.map(({ start, end }) => `${start}-${end}`).join();
        });
        expect(skimmed, `${regex} in round ${round}`).toBe(unskimmed);
      }
    }
  });

  it('loses nothing by jumping to a rare literal prefix in a string', () => {
    const padding = '~'.repeat(9000);
    const heads = ['a', 'ab', 'aab', '\\ba', '\\Bb', '^a', 'a\\b', 'é', 'é😀'];
    const random = randomIntegers(7);
    for (let seed = 0; seed < 600; seed++) {
      const tail = randomRegExp(random);
      const source = `${heads[seed % heads.length]}(?:${tail.source})`;
      const flags = tail.flags.replace('i', '');
      const letters = [...EXPRESSION_LETTERS, 'a', 'b', 'ab', 'é', '😀', '\n'];
      const some = () => Array.from({ length: 8 }, () => letters[random(letters.length)]).join('');
      const text = some() + padding + some();
      expect(isRareIn(text, literalPrefix(parseExpression(source, flags)))).toBe(true);
      const matcher = new RegexMatcher(new RegExp(source, flags));
      expect(matcher.findAll(text), `/${source}/${flags}`).toEqual([...matcher.matches(text)]);
    }
    expect(new RegexMatcher(/\bShak\w*/).findAll(`😀Shake xShak${padding}Shak`)).toEqual([
      { start: 2, end: 7 },
      { start: 9013, end: 9017 },
    ]);
  });

  it('keeps the order of preference in long lists of words', () => {
    const random = randomIntegers(6);
    const atoms = ['a', 'b', 'c', 'a', 'b', 'A', '[ab]', '[bc]', '[ba]', '.', 'a?', '\\b'];
    for (let round = 0; round < ROUNDS / 4; round++) {
      const word = () => Array.from({ length: 1 + random(4) }, () => atoms[random(12)]).join('');
      const words = Array.from({ length: 2 + random(12) }, word);
      const regex = new RegExp(words.join('|'), round % 2 ? 'i' : '');
      const text = randomString('abcA ', 40, round);
      expect(new RegexMatcher(regex).findAll(text), `${regex} in ${text}`).toEqual(
        nativeSpans(text, regex),
      );
    }
  });

  it('streams chunks cut anywhere', () => {
    const text = randomString('ab😀 \n', 3000, 3);
    for (const regex of [/a.*b|a/, /^\S+$/m, /😀{2,3}a?/u, /a.*😀😀😀😀|b/su]) {
      const stream = new RegexMatcher(regex).stream();
      const found = text.split('').flatMap((unit) => stream.feed(unit));
      expect([...found, ...stream.end()]).toEqual(nativeSpans(text, regex));
    }
  });

  it('keeps a match that a shortcut on literals would drop', () => {
    expect(new RegexMatcher(/b.g|bg/i).findAll('BIG bg')).toEqual([
      { start: 0, end: 3 },
      { start: 4, end: 6 },
    ]);
  });

  it('never backtracks, nor reads the text again after a match', () => {
    const run = 'a'.repeat(1_000_000);
    expect(new RegexMatcher(/(a+)+$/).findAll(`${run}b`)).toEqual([]);
    expect(new RegexMatcher(/a.*b|a/).findAll(run).length).toBe(run.length);
  });

  it('does not double in size with each nested plus', () => {
    const matcher = new RegexMatcher(`${'('.repeat(40)}ab${')+'.repeat(40)}`);
    expect(matcher.findAll('aabab')).toEqual([{ start: 1, end: 5 }]);
  });

  it('survives more DFA states than it can hold', () => {
    const regex = /a[ab]{17}c/;
    const text = `${randomString('ab', 60_000, 4)}a${'b'.repeat(17)}c`;
    expect(new RegexMatcher(regex).findAll(text)).toEqual(nativeSpans(text, regex));
  });

  it('takes a source with options, typed arrays, set notation and modifiers', () => {
    const spans = [{ start: 2, end: 4 }];
    const options = { ignoreCase: true, multiline: true, dotAll: true };
    expect(new RegexMatcher('^a.', options).findAll('x\nA\n')).toEqual(spans);
    expect(new RegexMatcher(/\xff./).findAll(Uint32Array.of(0, 1, 255, 2 ** 32 - 1))).toEqual(
      spans,
    );
    expect(new RegexMatcher(/[\w--[ab]]+/v).findAll('abcd')).toEqual(spans);
    expect(new RegexMatcher('(?i:a)b').findAll('ABAb')).toEqual(spans);
    expect(new RegexMatcher('\\-\\"').findAll('\\\\-"')).toEqual(spans);
  });

  it.each([
    [/(a)\1/, /back-reference/],
    [/(?<x>a)\k<x>/, /back-reference/],
    [/a(?=b)/, /lookahead/],
    [/(?<!b)a/, /lookbehind/],
    [/a/y, /sticky/],
    [/[\q{ab}]/v, /class of strings/],
    [/\p{RGI_Emoji}/v, /class of strings/],
    ['(a', /not valid: unterminated group/],
    ['(?:a{1000}){1000}', /limit of 100000 states/],
    ['a{0,99999999999999999999}', /limit of 100000 states/],
    ['('.repeat(50_000), /limit of 250/],
    [7, /must be a RegExp or a string, not 7/],
  ])('refuses case %#', (pattern, message) => {
    expect(() => new RegexMatcher(pattern)).toThrow(message);
  });
});
