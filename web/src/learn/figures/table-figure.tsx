import type { VNode } from 'preact';
import type { Bracket, Table, TableRow } from '../lesson.js';
import type { Linking } from '../spotlight.js';
import { classes, Glyph, HEADING_HEIGHT, ROW_HEIGHT, Sheet } from './sheet.js';

const COLUMN_WIDTH = 44;
const WIDE_COLUMN_WIDTH = 60;
const PITCH = 19;
const BRACKET_PITCH = 22;
const LEAST_SYMBOLS = 4;

interface Layout {
  /** The middle of each column of values. */
  columns: number[];
  symbolsLeft: number;
  width: number;
}

function layOut({ headings, rows, brackets }: Table): Layout {
  let left = (brackets?.levels ?? 0) * BRACKET_PITCH;
  const columns = headings.slice(0, -1).map((heading) => {
    const width = heading === 'pair' || heading === 'key' ? WIDE_COLUMN_WIDTH : COLUMN_WIDTH;
    left += width;
    return left - width / 2;
  });
  const longest = Math.max(LEAST_SYMBOLS, ...rows.map(({ symbols }) => symbols.length));
  return { columns, symbolsLeft: left + 8, width: left + 14 + longest * PITCH };
}

function Row(props: { row: TableRow; rank: number; layout: Layout; linking: Linking }): VNode {
  const { row, rank, layout, linking } = props;
  const { position, values, symbols, tone, startsGroup } = row;
  const { lit, pointable } = linking;
  const isLit = position !== undefined && !!lit?.starts.includes(position);
  const middle = ROW_HEIGHT / 2;
  return (
    <g
      class={classes('row', tone, isLit)}
      transform={`translate(0 ${HEADING_HEIGHT + rank * ROW_HEIGHT})`}
      {...(position !== undefined && pointable({ position }))}
    >
      <rect class="band" y="1" width={layout.width} height={ROW_HEIGHT - 2} rx="5" />
      {startsGroup && <path class="rule" d={`M0 0H${layout.width}`} />}
      <g class="values">
        {values.map((value, column) => (
          <Glyph key={column} x={layout.columns[column]} y={middle} text={String(value)} />
        ))}
      </g>
      {symbols.map((cell, index) => {
        const x = layout.symbolsLeft + index * PITCH;
        return (
          <g
            key={index}
            class={classes('cell open', cell.tone, isLit && index < (lit?.length ?? 0))}
          >
            <rect x={x} y="3" width={PITCH - 1} height={ROW_HEIGHT - 6} rx="3" />
            <Glyph x={x + (PITCH - 1) / 2} y={middle} text={cell.text} />
          </g>
        );
      })}
    </g>
  );
}

function IntervalBracket({ bracket, linking }: { bracket: Bracket; linking: Linking }): VNode {
  const { start, end, level, label, word, tone } = bracket;
  const inset = 3 + Math.min(level, 3);
  const [x, y] = [1 + level * BRACKET_PITCH, HEADING_HEIGHT + start * ROW_HEIGHT + inset];
  const height = (end - start) * ROW_HEIGHT - 2 * inset;
  const isLit = linking.lit?.word === word && !linking.lit.isSuffix;
  return (
    <g class={classes('cell bracket', tone, isLit)} {...linking.pointable({ word })}>
      <rect x={x} y={y} width={BRACKET_PITCH - 4} height={height} rx="6" />
      <Glyph x={x + BRACKET_PITCH / 2 - 2} y={y + height / 2} text={label} />
    </g>
  );
}

export function TableFigure({ table, linking }: { table: Table; linking: Linking }): VNode {
  const layout = layOut(table);
  const height = HEADING_HEIGHT + table.rows.length * ROW_HEIGHT;
  return (
    <Sheet kind="table" title={table.title} width={layout.width} height={height}>
      {table.headings.map((heading, column) => (
        <text
          key={heading}
          class={column < layout.columns.length ? 'heading centred' : 'heading'}
          x={layout.columns[column] ?? layout.symbolsLeft + 4}
          y={HEADING_HEIGHT - 9}
        >
          {heading}
        </text>
      ))}
      {table.rows.map((row, rank) => (
        <Row key={rank} row={row} rank={rank} layout={layout} linking={linking} />
      ))}
      {table.brackets?.shown.map((bracket) => (
        <IntervalBracket key={bracket.word} bracket={bracket} linking={linking} />
      ))}
    </Sheet>
  );
}
