import { expect, test } from 'vitest';
import { editDistance, KnuthMorrisPratt, prefixFunction } from '../../src/index.js';
import { CURRICULUM, lessonOf } from '../../web/src/learn/curriculum.js';
import { layOutTree } from '../../web/src/learn/figures/tree-layout.js';
import { naiveStarts, naiveSuffixArray } from '../support/naive.js';
import { allStrings, randomString, repetitiveTexts } from '../support/texts.js';

const TEXTS = [...allStrings('ab', 4), 'mississippi', 'a$#😀 😀a'].filter((text) => text !== '');
const LESSONS = CURRICULUM.flatMap(({ lessons }) => lessons);

function sentences(id: string, text: string, pattern = '') {
  return lessonOf(id)
    .frames([...text], pattern)
    .map(({ sentence }) => sentence);
}

test.each(LESSONS)('$name has a sentence and a sound drawing for every step', (lesson) => {
  for (const text of TEXTS) {
    for (const pattern of lesson.pattern ? ['a', 'aba', '😀a'] : ['']) {
      for (const frame of lesson.frames([...text], pattern)) {
        expect(frame.sentence).toMatch(/^[A-Z“](?!.*(undefined|NaN|“”|\. )).*\.$/);
        for (const figure of frame.figures()) {
          expect(JSON.stringify(figure)).not.toMatch(/undefined|NaN|null/);
          if (figure.type !== 'tree') continue;
          const { nodes, width } = layOutTree(figure.nodes);
          expect(width).toBeLessThanOrEqual(layOutTree(figure.finished).width);
          for (const { from, to } of figure.links)
            expect(nodes.has(from) && nodes.has(to)).toBe(true);
          const { node = 0, length = 0 } = figure.point ?? {};
          expect(nodes.get(node)?.label.length).toBeGreaterThanOrEqual(length);
        }
      }
    }
  }
});

test.each(CURRICULUM[0].lessons)('$name ends in the suffix tree, with its links', (lesson) => {
  for (const text of TEXTS.slice(0, -1)) {
    const [, tree] = lesson
      .frames([...text], '')
      .at(-1)
      .figures();
    const { nodes } = layOutTree(tree.nodes);
    const spell = (node): string => (node ? spell(node.above) + node.label.join('') : '');
    const leaves = [...nodes.values()].filter(({ id }) => id < 0).sort((a, b) => a.y - b.y);
    const suffixes = [...naiveSuffixArray(text)].map((start) => `${text.slice(start)}$`);
    expect(leaves.map(spell)).toEqual(suffixes);
    expect(tree.links).toHaveLength(nodes.size - text.length - 1);
    for (const { from, to } of tree.links) {
      expect(spell(nodes.get(to))).toBe(spell(nodes.get(from)).slice(1));
    }
  }
});

test('the sentences tell the textbook answers', () => {
  expect(sentences('dc3', 'yabbadabbado')[0]).toContain('1 2 4 6 4 5 3 7');
  const heads = sentences('mccreight', 'bbabaabc').filter((sentence) =>
    /head of suffix/.test(sentence),
  );
  const words = heads.map((sentence) => /is “(.*)”\.$/.exec(sentence)?.[1] ?? '');
  expect(words).toEqual(['', 'b', '', 'ba', 'a', 'ab', 'b', '']);
  for (const id of ['binary-search', 'z', 'kmp', 'boyer-moore']) {
    expect(sentences(id, 'cdcdcdc', 'cdc').at(-1)).toContain('occurs at 0, 2 and 4');
  }
  expect(sentences('aho-corasick', 'teapo', 'teapot, ap')).toContain(
    'The pattern “ap” ends here, so it occurs at position 2.',
  );
});

test.each(LESSONS)('$name lights a line of its code at every step but the last', (lesson) => {
  const lit = new Set();
  for (const text of [lesson.text, 'mississippi', 'abaababaab']) {
    const frames = lesson.frames([...text], lesson.pattern?.value ?? '');
    for (const { line } of frames.at(-1).line ? frames : frames.slice(0, -1)) lit.add(line);
  }
  const lines = Object.keys(lesson.code).filter(
    (name) => lit.has(name) || !/loop|store/.test(name),
  );
  expect([...lit].sort()).toEqual(lines.sort());
});

const HARDER = [
  ...allStrings('abc', 5),
  ...repetitiveTexts(40),
  ...[1, 2, 3, 4, 5, 6].map((seed) => randomString('ab $', 34 + seed, seed)),
].slice(1);
const lastFrame = (id, text, pattern = '') =>
  lessonOf(id)
    .frames([...text], pattern)
    .at(-1);
const rowOf = (strip, label) =>
  strip.rows.find((row) => row.label === label).cells.map(({ text }) => text);

test.each(['sais', 'dc3'])('%s ends in the suffix array', (id) => {
  for (const text of HARDER) {
    const { rows } = lastFrame(id, text).figures().at(-1);
    expect(rows.map(({ position }) => position)).toEqual([...naiveSuffixArray(text)]);
  }
});

test('the two tables of Knuth-Morris-Pratt are those of the library', () => {
  for (const pattern of HARDER) {
    const [, strip] = lastFrame('kmp', 'a', pattern).figures();
    expect(rowOf(strip, 'prefix').map(Number)).toEqual([...prefixFunction(pattern)]);
    const steps = [];
    new KnuthMorrisPratt(pattern, { onStep: (step) => steps.push(step) });
    expect(rowOf(strip, 'strong').map(Number)).toEqual(steps[0].failure);
  }
});

test('backward search finds every match', () => {
  expect(rowOf(lastFrame('bwt', 'banana', 'a').figures()[0], 'last').join('')).toBe('annb$aa');
  for (const text of HARDER) {
    for (const pattern of ['a', 'ab', 'bab', 'z', '!a', 'a$']) {
      const told = /occurs at (.*)/.exec(lastFrame('bwt', text, pattern).sentence)?.[1];
      expect(told?.match(/\d+/g).map(Number) ?? []).toEqual(naiveStarts(text, pattern));
    }
  }
});

test('the alignment spells both texts, with as many edits as the distance', () => {
  for (const text of HARDER) {
    const second = randomString('abc', 1 + (text.length % 7), text.length);
    const { sentence, figures } = lastFrame('alignment', text, second);
    const [upper, lower] = ['text', 'second'].map((label) => rowOf(figures()[1], label));
    const distance = editDistance(text, second);
    expect([upper, lower].map((row) => row.join('').replaceAll('–', ''))).toEqual([text, second]);
    expect(upper.filter((symbol, at) => symbol !== lower[at])).toHaveLength(distance);
    expect(sentence).toContain(`distance is ${distance},`);
  }
});
