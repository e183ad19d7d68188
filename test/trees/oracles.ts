import { naiveStarts } from '../support/naive.js';

export function naivePlaces(documents, pattern) {
  return documents.flatMap((text, document) =>
    naiveStarts(text, pattern).map((start) => ({ document, start, end: start + pattern.length })),
  );
}

/** Every place of every non-empty substring, in document order, then by start, then by end. */
export function allPlaces(documents: string[]) {
  const places = [];
  documents.forEach((text, document) => {
    for (let start = 0; start < text.length; start++) {
      for (let end = start + 1; end <= text.length; end++) places.push({ document, start, end });
    }
  });
  return places;
}

export function textAt(documents, { document, start, end }) {
  return documents[document].slice(start, end);
}

/** The strings of the inner nodes but the root, sorted: those that go on in two ways. */
export function branchingSubstrings(documents: string[]): string[] {
  const followers = new Map<string, Set<unknown>>();
  for (const place of allPlaces(documents)) {
    const text = textAt(documents, place);
    const next = documents[place.document][place.end] ?? place.document;
    followers.set(text, (followers.get(text) ?? new Set()).add(next));
  }
  return [...followers.keys()].filter((text) => followers.get(text).size > 1).sort();
}

export function preorder(tree): number[] {
  const below = (node) => [node, ...tree.children(node).flatMap(below)];
  return below(tree.root);
}

export function spell(tree, node): string {
  return node === tree.root ? '' : spell(tree, tree.parent(node)) + tree.edgeLabel(node);
}
