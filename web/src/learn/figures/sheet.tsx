import type { ComponentChildren, VNode } from 'preact';
import { spelled } from '../../format.js';
import type { Tone } from '../lesson.js';

/** Trees and tables share these, so that a leaf is level with its row. */
export const ROW_HEIGHT = 27;
export const HEADING_HEIGHT = 24;

/** A drawing shrinks to this share of its size to fit, and scrolls beyond that. */
const LEAST_SCALE = 0.72;

export function classes(base: string, tone: Tone | undefined, isLit?: boolean): string {
  return `${base} ${tone ?? 'plain'}${isLit ? ' lit' : ''}`;
}

/** Each symbol is placed by itself, so that no script can join or reorder them. */
export function Glyph({ x, y, text }: { x: number; y: number; text: string }): VNode {
  return (
    <text x={x} y={y} dy="0.35em">
      {text.length > 2 ? text : spelled(text)}
    </text>
  );
}

export function Sheet(props: {
  kind: string;
  title: string;
  width: number;
  height: number;
  children: ComponentChildren;
}): VNode {
  const { kind, title, width, height, children } = props;
  return (
    <figure class={kind}>
      <figcaption>{title}</figcaption>
      <div class="scroller">
        <svg
          class="drawing"
          aria-label={title}
          viewBox={`0 0 ${width} ${height}`}
          width={width}
          height={height}
          style={{ minWidth: `${LEAST_SCALE * width}px` }}
        >
          {children}
        </svg>
      </div>
    </figure>
  );
}
