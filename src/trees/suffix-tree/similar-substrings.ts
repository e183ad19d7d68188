// One pattern against all substrings. A column of the edit distance table belongs to a path in the
// tree, so it is computed once for all substrings that start that way. A path is left as soon as
// its whole column is above the threshold.
import { checkInteger, checkOptions } from '../../base/arguments.js';
import type { Occurrence, Symbols } from '../../text/sequence.js';
import { ROOT } from '../nodes.js';
import type { TreeNodes } from './tree-nodes.js';

export interface SimilarityOptions {
  /** The greatest edit distance. */
  maxErrors: number;
  /** The least length of a reported substring. The default is 1. */
  minLength?: number;
}

export function checkSimilarity(options: SimilarityOptions): Required<SimilarityOptions> {
  const { maxErrors, minLength = 1 } = checkOptions(options, ['maxErrors', 'minLength']);
  return {
    maxErrors: checkInteger('maxErrors', maxErrors, 0),
    minLength: checkInteger('minLength', minLength, 1),
  };
}

export interface SimilarSubstring extends Occurrence {
  errors: number;
}

/** The cells of a column that can be within the threshold: pattern lengths from `first` on. */
interface Column {
  first: number;
  distances: number[];
}

/** The column after one more symbol of the text, less the cells at its ends that are too high. */
function extend(column: Column, pattern: Symbols, symbol: number, maxErrors: number): Column {
  const before = column.distances;
  const distances: number[] = [];
  let { first } = column;
  for (let cell = 0, distance = maxErrors; column.first + cell <= pattern.length; cell++) {
    distance++;
    if (cell < before.length) distance = Math.min(distance, before[cell] + 1);
    if (cell > 0 && cell <= before.length) {
      const cost = pattern[column.first + cell - 1] === symbol ? 0 : 1;
      distance = Math.min(distance, before[cell - 1] + cost);
    }
    if (distance > maxErrors && cell >= before.length) break;
    if (distance > maxErrors && distances.length === 0) first++;
    else distances.push(distance);
  }
  while (distances.length > 0 && distances[distances.length - 1] > maxErrors) distances.pop();
  return { first, distances };
}

export function similarSubstrings(
  nodes: TreeNodes,
  pattern: Symbols,
  { maxErrors, minLength }: Required<SimilarityOptions>,
): SimilarSubstring[] {
  const { text } = nodes;
  const found: SimilarSubstring[] = [];
  const distances = Array.from({ length: Math.min(pattern.length, maxErrors) + 1 }, (_, at) => at);
  const pending = [{ node: ROOT, depth: 0, column: { first: 0, distances } }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    let { node, depth, column } = next;
    for (const end = nodes.depth(node); depth < end && column.distances.length > 0; ) {
      column = extend(column, pattern, text.symbols[nodes.head(node) + depth++], maxErrors);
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
