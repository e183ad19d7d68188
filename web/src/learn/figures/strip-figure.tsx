import type { VNode } from 'preact';
import type { Strip } from '../lesson.js';
import type { Linking } from '../spotlight.js';
import { classes, Glyph, Sheet } from './sheet.js';

const LABEL_WIDTH = 62;
const PITCH = 31;
const BOX = 28;
const BARE_HEIGHT = 19;

export function StripFigure({ strip, linking }: { strip: Strip; linking: Linking }): VNode {
  const { lit, pointable } = linking;
  const isLit = (index: number): boolean =>
    !!lit?.starts.some((start) => index >= start && index < start + lit.length);
  let height = 1;
  const rows = strip.rows.map(({ label, symbol, style, offset = 0, cells }, row) => {
    const pitch = style === 'bare' ? BARE_HEIGHT : PITCH + 1;
    const middle = height + pitch / 2;
    height += pitch;
    return (
      <g key={label || row} transform={`translate(0 ${middle})`}>
        <text class="heading" dy="0.35em">
          {label}
        </text>
        {symbol && (
          <g class={classes('cell boxed', symbol.tone)}>
            <rect x={LABEL_WIDTH - PITCH} y={-BOX / 2} width={BOX} height={BOX} rx="5" />
            <Glyph x={LABEL_WIDTH - PITCH + BOX / 2} y={0} text={symbol.text} />
          </g>
        )}
        <g class="slider" style={{ transform: `translateX(${LABEL_WIDTH + offset * PITCH}px)` }}>
          {cells.map(({ text, tone }, index) => (
            <g
              key={index}
              class={classes(`cell ${style}`, tone, style === 'text' && isLit(index))}
              {...(style === 'text' && pointable({ position: index }))}
            >
              {style !== 'bare' && (
                <rect x={index * PITCH} y={-BOX / 2} width={BOX} height={BOX} rx="5" />
              )}
              <Glyph x={index * PITCH + BOX / 2} y={0} text={text} />
            </g>
          ))}
        </g>
      </g>
    );
  });
  const has = (style: string): boolean => strip.rows.some((row) => row.style === style);
  const kind = has('text') && !has('grid') ? 'strip wide' : 'strip';
  return (
    <Sheet
      kind={kind}
      title={strip.title}
      width={LABEL_WIDTH + strip.columns * PITCH}
      height={height}
    >
      {rows}
    </Sheet>
  );
}
