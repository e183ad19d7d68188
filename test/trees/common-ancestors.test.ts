import { expect, test } from 'vitest';
import { CommonAncestors } from '../../src/index.js';
import { randomIntegers } from '../support/texts.js';

function climb(parents, a, b) {
  const above = new Set();
  for (let node = a; node >= 0; node = parents[node]) above.add(node);
  let node = b;
  while (!above.has(node)) node = parents[node];
  return node;
}

/** Each node hangs from one of the `reach` before it, and then all are numbered afresh. */
function randomTree(size, reach, random) {
  const names = [];
  for (let node = 0; node < size; node++) names.splice(random(node + 1), 0, node);
  const parents = Array(size).fill(-1);
  for (let node = 1; node < size; node++) {
    parents[names[node]] = names[node - 1 - random(Math.min(node, reach))];
  }
  return parents;
}

test('agrees with climbing, for every pair in trees of every shape', () => {
  const random = randomIntegers(1);
  for (let size = 1; size <= 70; size++) {
    for (const reach of [1, 2, 5, size]) {
      const parents = randomTree(size, reach, random);
      const ancestors = new CommonAncestors(parents);
      const table = (lowest) => parents.map((_, a) => parents.map((_, b) => lowest(a, b))).join();
      expect(table((a, b) => ancestors.lowest(a, b))).toBe(table((a, b) => climb(parents, a, b)));
    }
  }
});

test('a deep tree and a wide one', () => {
  const length = 300_000;
  const path = new CommonAncestors(Int32Array.from({ length }, (_, node) => node - 1));
  expect(path.lowest(length - 1, 131_071)).toBe(131_071);
  const star = new CommonAncestors(new Int32Array(length).fill(7).fill(-1, 7, 8));
  expect([star.lowest(0, length - 1), star.lowest(9, 9)]).toEqual([7, 9]);
});

test.each([
  [[], /there is none/],
  [[1, 0], /there is none/],
  [[-1, 0, -1], /both 0 and 2 are roots/],
  [[-1, 2, 1], /node 1 go round in a circle/],
  [[-1, 1], /circle/],
  [[-1, 2], /parents\[1\] must be a whole number from -1 to 1/],
  [[null, 0], /parents\[0\] must be a number/],
  ['abc', /must be an array/],
])('refuses %j', (parents, message) => {
  expect(() => new CommonAncestors(parents)).toThrow(message);
});

test('refuses a node that is not there', () => {
  expect(() => new CommonAncestors([-1, 0]).lowest(0, 2)).toThrow(/b must be .* from 0 to 1/);
});
