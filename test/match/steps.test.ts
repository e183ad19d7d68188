import { describe, expect, test } from 'vitest';
import { AhoCorasick, BoyerMoore, KnuthMorrisPratt, ZMatcher } from '../../src/match/index.js';
import { naiveCommonPrefix, naiveSpans } from '../support/naive.js';
import { allStrings, randomString, repetitiveTexts } from '../support/texts.js';

function record(Matcher, pattern, text = '') {
  const steps = [];
  const found = new Matcher(pattern, { onStep: (step) => steps.push(step) }).findAll(text);
  return { steps, found, of: (type) => steps.filter((step) => step.type === type) };
}

describe.each(
  [ZMatcher, KnuthMorrisPratt, BoyerMoore].map((Matcher) => [Matcher.name, Matcher] as const),
)('%s', (_, Matcher) => {
  test('its steps are true, and its comparisons are linear', () => {
    for (const text of [...repetitiveTexts(1000), randomString('ab', 1000, 1)]) {
      const prefix = text.slice(0, 40);
      for (const pattern of [prefix, `b${prefix}`, `${prefix}b`, 'aba']) {
        const { found, of } = record(Matcher, pattern, text);
        expect(found).toEqual(naiveSpans(text, pattern));
        expect(of('match').map(({ start, end }) => ({ start, end }))).toEqual(found);
        const compares = of('compare');
        expect(compares.length).toBeGreaterThan(0);
        expect(compares.length).toBeLessThanOrEqual((Matcher === BoyerMoore ? 3 : 2) * text.length);
        const isTrue = ({ start, index, equal }) =>
          equal === (text[start + index] === pattern[index]);
        expect(compares.every(isTrue)).toBe(true);
        expect(
          of('shift').every(({ from }, place, all) => from === (all[place - 1]?.to ?? 0)),
        ).toBe(true);
      }
    }
  });

  test('the iterator reads no further than it must', () => {
    let furthest = 0;
    const onStep = (step) => {
      furthest = step.start ?? furthest;
    };
    const first = new Matcher('ab', { onStep }).matches('ab'.repeat(500_000)).next();
    expect(first.value).toEqual({ start: 0, end: 2 });
    expect(furthest).toBeLessThan(100_000);
  });

  test('refuses a bad option', () => {
    expect(() => new Matcher('a', { onStep: 1 } as never)).toThrow(/onStep must be a function/);
    expect(() => new Matcher('a', { ignoreCase: true } as never)).toThrow(/no "ignoreCase"/);
  });
});

test('Z values, of the pattern and of the text', () => {
  expect(record(ZMatcher, 'aabcaabxaaaz').steps[0].z).toEqual([
    12, 1, 0, 0, 3, 1, 0, 0, 2, 2, 1, 0,
  ]);
  for (const text of allStrings('ab', 7)) {
    const lengths = [...text].map((_, start) => naiveCommonPrefix(`aaba#${text}`, 0, 5 + start));
    expect(
      record(ZMatcher, 'aaba', text)
        .of('value')
        .map(({ length }) => length),
    ).toEqual(lengths);
  }
});

test('the failure function and the good suffix rule are the strong ones', () => {
  for (const pattern of allStrings('abc', 5)) {
    const indexes = [...pattern].map((_, index) => index);
    const failure = indexes.map((index) =>
      indexes
        .slice(0, index)
        .findLastIndex(
          (border) =>
            pattern.slice(0, index).endsWith(pattern.slice(0, border)) &&
            pattern[border] !== pattern[index],
        ),
    );
    expect(record(KnuthMorrisPratt, pattern).steps[0].failure.slice(0, -1)).toEqual(failure);
    const fits = (index, shift) =>
      pattern[index - shift] !== pattern[index] &&
      indexes.every(
        (later) => later <= index || later < shift || pattern[later - shift] === pattern[later],
      );
    const goodSuffix = indexes.map(
      (index) => 1 + indexes.findIndex((less) => fits(index, less + 1)),
    );
    expect(record(BoyerMoore, pattern).steps[0].goodSuffix).toEqual(goodSuffix);
  }
});

test('Boyer-Moore skips by the bad character', () => {
  expect(record(BoyerMoore, 'abcdefghij', 'x'.repeat(1000)).of('compare')).toHaveLength(100);
});

test('Aho-Corasick shows its automaton and its walk', () => {
  const { steps } = record(AhoCorasick, ['he', 'she', 'his', 'hers'], 'ushers');
  const { states } = steps[0];
  const spell = (state) =>
    state <= 0 ? '' : spell(states[state].parent) + String.fromCodePoint(states[state].symbol);
  const she = states.find((_, state) => spell(state) === 'she');
  expect([states.length, spell(she.failure), spell(she.output), she.patterns]).toEqual([
    10,
    'he',
    'he',
    [1],
  ]);
  expect(
    steps
      .slice(1)
      .map((step) => `${step.type} ${spell(step.to ?? step.state)}`)
      .join(),
  ).toBe('goto ,goto s,goto sh,goto she,match she,match he,fail he,goto her,goto hers,match hers');
});
