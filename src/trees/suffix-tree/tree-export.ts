import { fromUnits, type Symbols } from '../../text/sequence.js';
import { type DrawnNode, showLabel, writeDot } from '../dot.js';
import { ROOT } from '../flat-tree.js';
import { numberNodes } from './node-numbers.js';
import type { SuffixTreeNodes } from './suffix-tree-nodes.js';

/** A suffix tree as plain data. It is flat, so that any depth survives `JSON.stringify`. */
export interface SuffixTreeJson {
  documents: (string | number[])[];
  /** In depth-first order, the root first. `parent` and `link` are places in this list. */
  nodes: {
    /** -1 for the root. */
    parent: number;
    /** The edge label is `[start, end)` of this document. */
    document: number;
    start: number;
    end: number;
    /** On a leaf: where its suffix starts. */
    suffix?: number;
    /** On an inner node other than the root: its suffix link. */
    link?: number;
  }[];
}

function listNodes(nodes: SuffixTreeNodes): SuffixTreeJson['nodes'] {
  const order = nodes.preorder();
  const placeOf = numberNodes(nodes, order);
  return Array.from(order, (node) => {
    if (node === ROOT) return { parent: -1, document: 0, start: 0, end: 0 };
    const parent = nodes.parent(node);
    const { document, start, end } = nodes.text.placeOf(nodes.head(node), nodes.depth(node));
    const edge = { parent: placeOf(parent), document, start: start + nodes.depth(parent), end };
    return Object.assign(edge, node < 0 ? { suffix: start } : { link: placeOf(nodes.link(node)) });
  });
}

function listDocuments({ text }: SuffixTreeNodes): Symbols[] {
  return Array.from({ length: text.documentCount }, (_, document) =>
    text.symbols.subarray(text.startOf(document), text.endOf(document)),
  );
}

export function treeToJson(nodes: SuffixTreeNodes, isString: boolean): SuffixTreeJson {
  const documents = listDocuments(nodes).map((symbols) =>
    isString ? fromUnits(symbols) : Array.from(symbols),
  );
  return { documents, nodes: listNodes(nodes) };
}

export function drawNodes(
  list: SuffixTreeJson['nodes'],
  documents: Symbols[],
  isString: boolean,
): DrawnNode[] {
  return list.map(({ parent, document, start, end, suffix, link }) => {
    const edge = start === end ? '' : showLabel(documents[document].subarray(start, end), isString);
    if (suffix === undefined) return { parent, edge, link };
    return { parent, edge, suffix: documents.length > 1 ? `${document}:${suffix}` : `${suffix}` };
  });
}

export function treeToDot(nodes: SuffixTreeNodes, isString: boolean): string {
  return writeDot(drawNodes(listNodes(nodes), listDocuments(nodes), isString));
}
