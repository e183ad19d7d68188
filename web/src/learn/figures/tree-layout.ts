// Trees grow to the right, so that edge labels read as text and leaves line up with table rows.
import { stratify } from 'd3-hierarchy';
import type { TreeNode } from '../lesson.js';
import { HEADING_HEIGHT, ROW_HEIGHT } from './sheet.js';

/** An edge bends to its child's height, then runs level under its label. */
export const BEND = 46;
export const PITCH = 16;
const NODE_ROOM = 14;
const MARGIN = 16;

export interface Placed extends TreeNode {
  x: number;
  y: number;
  above?: Placed;
}

export interface TreeLayout {
  /** Parents come before their children. */
  nodes: Map<number, Placed>;
  width: number;
  height: number;
}

/** `rootRow` is where a root without children waits. */
export function layOutTree(nodes: TreeNode[], rootRow: number = 0): TreeLayout {
  const root = stratify<Placed>()
    .id(({ id }) => String(id))
    .parentId(({ parent }) => parent?.toString())(
    nodes.map((node) => ({ ...node, x: MARGIN, y: 0 })),
  );
  root.eachAfter(({ data, children }) => {
    const heights = children?.map((child) => child.data.y);
    data.y = heights
      ? (Math.min(...heights) + Math.max(...heights)) / 2
      : HEADING_HEIGHT + ((data.row ?? rootRow) + 0.5) * ROW_HEIGHT;
  });
  root.eachBefore(({ data, parent }) => {
    data.above = parent?.data;
    if (parent) data.x = parent.data.x + BEND + data.label.length * PITCH + NODE_ROOM;
  });
  const placed = root.descendants().map(({ data }) => data);
  return {
    nodes: new Map(placed.map((node) => [node.id, node])),
    width: Math.max(...placed.map(({ x }) => x)) + 2 * MARGIN,
    height: Math.max(...placed.map(({ y }) => y)) + ROW_HEIGHT / 2,
  };
}

/** The left end of symbol `index` on the edge into `node`. */
export function symbolLeft(node: Placed, index: number): number {
  return node.x - NODE_ROOM - (node.label.length - index) * PITCH;
}

/** A bow from one node to another, with an arrowhead that stops short of it. */
export function linkPaths(from: Placed, to: Placed): { bow: string; head: string } {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const distance = Math.hypot(dx, dy);
  const bulge = Math.min(0.16 * distance, 44) / distance;
  // A steep link bows away from the root, and a shallow one so as not to end along an edge.
  const side = dy < 0 === Math.abs(dx) < 2 * Math.abs(dy) ? -1 : 1;
  const [x, y] = [from.x + dx / 2 + side * dy * bulge, from.y + dy / 2 - side * dx * bulge];
  const angle = Math.atan2(y - to.y, x - to.x);
  const near = (reach: number, turn: number): string =>
    `${to.x + reach * Math.cos(angle + turn)} ${to.y + reach * Math.sin(angle + turn)}`;
  return {
    bow: `M${from.x} ${from.y}Q${x} ${y} ${near(15, 0)}`,
    head: `M${near(9, 0)}L${near(17, 0.22)}L${near(17, -0.22)}Z`,
  };
}
