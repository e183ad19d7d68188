import { expect, test } from 'vitest';
import { CURRICULUM, lessonOf } from '../../web/src/learn/curriculum.js';
import { layOutTree } from '../../web/src/learn/figures/tree-layout.js';
import { naiveSuffixArray } from '../support/naive.js';
import { allStrings } from '../support/texts.js';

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
