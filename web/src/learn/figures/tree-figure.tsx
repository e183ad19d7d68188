import type { VNode } from 'preact';
import type { Tree } from '../lesson.js';
import { quoted } from '../lessons/parts.js';
import type { Linking, Spotlight } from '../spotlight.js';
import { classes, Glyph, ROW_HEIGHT, Sheet } from './sheet.js';
import { BEND, layOutTree, linkPaths, PITCH, type Placed, symbolLeft } from './tree-layout.js';

/** A root with no children waits no lower than this, so that it is on the first screen. */
const LONE_ROOT_ROW = 2;

/** What is lit: the path to the word, and all below it. */
function isLit({ word, suffix }: Placed, lit: Spotlight | undefined): boolean {
  if (!lit) return false;
  if (suffix !== undefined) return lit.starts.includes(suffix);
  return lit.word.startsWith(word) || (!lit.isSuffix && word.startsWith(lit.word));
}

function Edge({ node, above, lit }: { node: Placed; above: Placed; lit: boolean }): VNode {
  const { x, y, label, tone } = node;
  const middle = above.x + BEND / 2;
  const bend = `M${above.x} ${above.y}C${middle} ${above.y} ${middle - 6} ${y} ${above.x + BEND} ${y}`;
  return (
    <g class={classes('edge', tone === 'active' ? undefined : tone, lit)}>
      <path d={`${bend}H${x}`} />
      <rect
        class="label"
        x={symbolLeft(node, 0)}
        y={y - 10}
        width={label.length * PITCH}
        height="20"
        rx="4"
      />
      {label.map((symbol, index) => (
        <Glyph key={index} x={symbolLeft(node, index + 0.5)} y={y} text={symbol} />
      ))}
    </g>
  );
}

function Node({ node, linking }: { node: Placed; linking: Linking }): VNode {
  const { x, y, word, suffix, tone, isOutput, above } = node;
  const isLeaf = suffix !== undefined;
  const name = isLeaf ? `Leaf ${suffix}` : above ? `Node ${quoted(word)}` : 'Root';
  return (
    <g
      class={classes(isLeaf ? 'node leaf' : 'node', tone, isLit(node, linking.lit))}
      transform={`translate(${x} ${y})`}
      tabindex={0}
      aria-label={name}
      {...linking.pointable(isLeaf ? { position: suffix } : { word })}
    >
      <circle class="reach" r="14" />
      {isLeaf ? <rect x="-10" y="-10" width="22" height="20" rx="5" /> : <circle r="7" />}
      {isLeaf && <Glyph x={1} y={0} text={String(suffix)} />}
      {isOutput && <circle class="output" r="3.5" />}
    </g>
  );
}

export function TreeFigure({ tree, linking }: { tree: Tree; linking: Linking }): VNode {
  const { width, height } = layOutTree(tree.finished);
  const { nodes } = layOutTree(tree.nodes, Math.min(height / ROW_HEIGHT / 2 - 1, LONE_ROOT_ROW));
  const at = (id: number): Placed => nodes.get(id) as Placed;
  const placed = [...nodes.values()];
  const { point } = tree;
  return (
    <Sheet kind="tree" title={tree.title} width={width} height={height}>
      {tree.links.map(({ from, to, tone }) => {
        const { bow, head } = linkPaths(at(from), at(to));
        return (
          <g key={from} class={classes('link', tone)}>
            <path d={bow} />
            <path class="head" d={head} />
          </g>
        );
      })}
      {placed.map(
        (node) =>
          node.above && (
            <Edge key={node.id} node={node} above={node.above} lit={isLit(node, linking.lit)} />
          ),
      )}
      {placed.map((node) => (
        <Node key={node.id} node={node} linking={linking} />
      ))}
      {point && (
        <path
          class="point"
          d="M0 11V-9M-4 -14H4L0 -8Z"
          transform={`translate(${symbolLeft(at(point.node), point.length)} ${at(point.node).y})`}
        />
      )}
    </Sheet>
  );
}
