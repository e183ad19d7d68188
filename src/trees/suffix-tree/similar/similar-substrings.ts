// One pattern against all substrings, by hybrid dynamic programming (as Gusfield, 1997, calls it).
// A column of the edit distance table belongs to a path in the tree, so it is computed once for all
// substrings that start that way. A path is left as soon as its whole column is above the
// threshold.
import type { Occurrence, Symbols } from '../../../text/sequence.js';
import { ROOT } from '../../flat-tree.js';
import type { SuffixTreeNodes } from '../suffix-tree-nodes.js';
import type { Similarity } from './similarity.js';

export interface SimilarSubstring extends Occurrence {
  errors: number;
}

/** The cells of a column that can be within the threshold: pattern lengths from `first` on. */
interface Column {
  first: number;
  distances: number[];
}

function firstColumn(pattern: Symbols, { most, deletion }: Similarity): Column {
  const distances = [0];
  for (const symbol of pattern) {
    const distance = distances[distances.length - 1] + deletion.of(symbol);
    if (distance > most) break;
    distances.push(distance);
  }
  return { first: 0, distances };
}

/** The column after one more symbol of the text, less the cells at its ends that are too high. */
function extend(column: Column, pattern: Symbols, symbol: number, similarity: Similarity): Column {
  const { most, insertion, deletion, substitution } = similarity;
  const before = column.distances;
  const distances: number[] = [];
  const added = insertion.of(symbol);
  let { first } = column;
  for (let cell = 0, distance = Infinity; column.first + cell <= pattern.length; cell++) {
    if (cell > 0) {
      const own = pattern[column.first + cell - 1];
      distance += deletion.of(own);
      if (cell <= before.length) {
        const cost = own === symbol ? 0 : substitution.of(own, symbol);
        distance = Math.min(distance, before[cell - 1] + cost);
      }
    }
    if (cell < before.length) distance = Math.min(distance, before[cell] + added);
    if (distance > most && cell >= before.length) break;
    if (distance > most && distances.length === 0) first++;
    else distances.push(distance);
  }
  while (distances.length > 0 && distances[distances.length - 1] > most) distances.pop();
  return { first, distances };
}

export function similarSubstrings(
  nodes: SuffixTreeNodes,
  pattern: Symbols,
  similarity: Similarity,
): SimilarSubstring[] {
  const { text } = nodes;
  const found: SimilarSubstring[] = [];
  const { minLength } = similarity;
  const pending = [{ node: ROOT, depth: 0, column: firstColumn(pattern, similarity) }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    let { node, depth, column } = next;
    for (const end = nodes.depth(node); depth < end && column.distances.length > 0; ) {
      column = extend(column, pattern, text.symbols[nodes.head(node) + depth++], similarity);
      if (depth < minLength || column.first + column.distances.length <= pattern.length) continue;
      const errors = column.distances.at(-1);
      if (errors === undefined) break;
      for (const suffix of nodes.suffixesBelow(node)) {
        found.push(Object.assign(text.placeOf(suffix, depth), { errors }));
      }
    }
    if (column.distances.length === 0) continue;
    for (const child of nodes.unorderedChildren(node)) pending.push({ node: child, depth, column });
  }
  return found.sort((a, b) => a.document - b.document || a.start - b.start || a.end - b.end);
}
