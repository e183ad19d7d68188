import type { Symbols } from '../text/sequence.js';

/** Labels are cut here, because whole ones add up to O(n²) symbols. */
const LONGEST_LABEL = 40;

/** An edge label for people: cut short, and with every invisible character spelt out. */
export function showLabel(symbols: Symbols, isString: boolean): string {
  const shown = symbols.subarray(0, LONGEST_LABEL);
  const ellipsis = shown.length < symbols.length ? '…' : '';
  if (!isString) return shown.join(' ') + ellipsis;
  const text = String.fromCodePoint(...shown).replace(
    /[\\\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}\ufffe\uffff]/gu,
    (found) => {
      const escaped = JSON.stringify(found).slice(1, -1);
      return escaped === found ? `\\u{${found.codePointAt(0)?.toString(16)}}` : escaped;
    },
  );
  return text + ellipsis;
}

/** Graphviz reads backslashes and HTML entities even between quotes. */
function quote(text: string): string {
  return `"${text.replace(/["\\]/g, '\\$&').replaceAll('&', '&amp;')}"`;
}

/** A node of a drawing. Nodes go by their place in the list, and the first is the root. */
export interface DrawnNode {
  parent: number;
  edge: string;
  /** Where a suffix ends at this node: its start. */
  suffix?: string;
  link?: number;
}

export function writeDot(nodes: DrawnNode[]): string {
  const lines = ['digraph {', '  rankdir=LR;', '  node [shape=circle, label="", width=0.2];'];
  nodes.forEach(({ parent, edge, suffix }, node) => {
    const box = suffix === undefined ? '' : ` [shape=box, height=0.2, label=${quote(suffix)}]`;
    lines.push(`  ${node}${box};`);
    if (node > 0) lines.push(`  ${parent} -> ${node} [label=${quote(edge)}];`);
  });
  nodes.forEach(({ link }, node) => {
    if (link === undefined) return;
    lines.push(`  ${node} -> ${link} [style=dashed, color=gray, constraint=false];`);
  });
  return `${lines.join('\n')}\n}\n`;
}
