import { SuffixTree, type SuffixTreeAlgorithm, type SuffixTreeStep, suffixArray } from 'suffixkit';
import type { TreeNode } from '../lesson.js';
import { codePoints, endMark, quoted, record } from './parts.js';

export const ROOT = 0;

interface Edge {
  parent?: number;
  start: number;
  end: number;
  suffix?: number;
}

export function treeSteps(text: string[], algorithm: SuffixTreeAlgorithm): SuffixTreeStep[] {
  return record<SuffixTreeStep>((onStep) =>
    SuffixTree.from(codePoints(text), { algorithm, onStep }),
  )[0];
}

/** The tree that the steps so far describe. It applies their changes, and decides nothing. */
export class TreeReplay {
  /** With the end mark. */
  readonly text: string[];
  readonly suffixes: Int32Array;
  readonly links = new Map<number, number>();
  readonly #edges = new Map<number, Edge>([[ROOT, { start: 0, end: 0 }]]);
  /** How far the leaves reach. Only Ukkonen's stop short of the end. */
  #read: number;

  constructor(text: string[], steps: SuffixTreeStep[] = []) {
    this.text = [...text, endMark(text)];
    this.suffixes = suffixArray(codePoints(text));
    this.#read = this.text.length;
    for (const step of steps) this.apply(step);
  }

  apply(step: SuffixTreeStep): void {
    if (step.type === 'phase') this.#read = step.position + 1;
    if (step.type === 'link') this.links.set(step.from, step.to);
    if (step.type === 'leaf') this.#edges.set(step.node, { ...step, end: this.text.length });
    if (step.type === 'split') {
      const below = this.#edge(step.child);
      const start = below.start + step.end - step.start;
      this.#edges.set(step.child, { ...below, parent: step.node, start });
      this.#edges.set(step.node, step);
    }
  }

  label(node: number): string[] {
    const { start, end } = this.#edge(node);
    return this.text.slice(start, Math.min(end, this.#read));
  }

  path(node: number): string[] {
    const { parent } = this.#edge(node);
    return parent === undefined ? [] : [...this.path(parent), ...this.label(node)];
  }

  /** A node as a sentence calls it. */
  name(node: number): string {
    const { suffix } = this.#edge(node);
    if (suffix !== undefined) return `leaf ${suffix}`;
    return node === ROOT ? 'the root' : `node ${quoted(this.path(node))}`;
  }

  childBy(node: number, symbol: string): number | undefined {
    const starts = ([, edge]: [number, Edge]): boolean =>
      edge.parent === node && this.text[edge.start] === symbol;
    return [...this.#edges].find(starts)?.[0];
  }

  /** Each leaf stands in the row of its rank, level with the suffix array beside it. */
  nodes(): TreeNode[] {
    return Array.from(this.#edges, ([id, { parent, suffix }]) => ({
      id,
      parent,
      suffix,
      label: this.label(id),
      word: (suffix === undefined ? this.path(id) : this.text.slice(suffix, -1)).join(''),
      row: suffix === undefined ? undefined : this.suffixes.indexOf(suffix),
    }));
  }

  #edge(node: number): Edge {
    return this.#edges.get(node) as Edge;
  }
}
