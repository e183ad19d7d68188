import { expect, test } from 'vitest';
import { SuffixTree } from '../../src/trees/index.js';
import { allStrings, repetitiveTexts } from '../support/texts.js';
import { preorder } from './oracles.js';

function build(input, algorithm) {
  const steps = [];
  return { tree: SuffixTree.from(input, { algorithm, onStep: (step) => steps.push(step) }), steps };
}

test.each(['suffix-array', 'ukkonen', 'mccreight', 'naive'])(
  'the steps of %s draw the tree',
  (algorithm) => {
    for (const documents of [
      ...[...allStrings('ab', 6)].map((text) => [text]),
      repetitiveTexts(20),
    ]) {
      const joined = documents.join('$');
      const { tree, steps } = build(documents, algorithm);
      const drawn = new Map();
      for (const step of steps) {
        const label = joined.slice(step.start, step.end);
        if (step.type === 'leaf' || step.type === 'split')
          drawn.set(step.node, { parent: step.parent, label });
        if (step.type === 'link') drawn.get(step.from).link = step.to;
        if (step.type === 'split') {
          const child = drawn.get(step.child);
          Object.assign(child, { parent: step.node, label: child.label.slice(label.length) });
        }
        if (step.point?.length > 0)
          expect(drawn.get(step.point.child).parent).toBe(step.point.node);
      }
      const linked = steps.filter((step) => step.type === 'link').map((step) => step.from);
      expect(linked).toEqual([...new Set(linked)]);
      const expected = preorder(tree)
        .slice(1)
        .map((node) => {
          const link = tree.isLeaf(node) ? undefined : tree.suffixLink(node);
          return [node, { parent: tree.parent(node), label: tree.edgeLabel(node), link }];
        });
      expect(Object.fromEntries(drawn)).toEqual(Object.fromEntries(expected));
    }
  },
);

test("McCreight's heads", () => {
  const heads = build('bbabaabc', 'mccreight').steps.filter((step) => step.type === 'head');
  expect(heads.map(({ suffix, length }) => 'bbabaabc'.slice(suffix, suffix + length))).toEqual([
    '',
    'b',
    '',
    'ba',
    'a',
    'ab',
    'b',
    '',
  ]);
});

test("Ukkonen's rules", () => {
  const extensions = build('abab', 'ukkonen').steps.filter((step) => step.type === 'extension');
  expect(extensions.map(({ rule, suffix, point }) => [rule, suffix, point.length])).toEqual([
    [2, 0, 0],
    [2, 1, 0],
    [3, 2, 0],
    [3, 2, 1],
    [2, 2, 2],
    [2, 3, 1],
  ]);
});

test.each(['suffix-array', 'ukkonen', 'mccreight'])(
  '%s takes a linear number of steps',
  (algorithm) => {
    const staircase = Array.from({ length: 76 }, (_, length) => 'a'.repeat(length)).join('b');
    for (const text of [...repetitiveTexts(3000), staircase]) {
      expect(build(text, algorithm).steps.length).toBeLessThan(10 * text.length);
    }
  },
);
