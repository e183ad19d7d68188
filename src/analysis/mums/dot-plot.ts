// A dot plot in SVG: the reference runs to the right, the queries upwards, and a match is a line.
import type { MaximalMatch } from './match-finder.js';

const SIDE = 720;
const MARGIN = { left: 96, top: 64, right: 48, bottom: 72 };
/** Told apart with any colour vision. */
const COLORS = { '+': '#0072b2', '-': '#d55e00' };
const FONT_SIZE = 13;
/** A generous width for a character of a label. */
const CHARACTER_WIDTH = 8;
/** Matches are kept on a grid of this many cells a side, where those that coincide count once. */
const GRID = 2 * SIDE;

/** One side of the plot: some records, end to end. */
export interface Axis {
  title: string;
  records: { name: string; length: number }[];
}

/** Users' text as XML character data, cut to a number of characters. */
function label(text: string, most: number): string {
  const characters = [...text];
  const shown = characters.length > most ? `${characters.slice(0, most - 1).join('')}…` : text;
  return shown
    .replace(/[\p{Cc}\p{Surrogate}\ufffe\uffff]/gu, '\ufffd')
    .replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** Where each record starts, then the total. */
function startsOf({ records }: Axis): number[] {
  const starts = [0];
  for (const { length } of records) starts.push(starts[starts.length - 1] + length);
  return starts;
}

function ticksOf(total: number): { position: number; text: string }[] {
  const power = 10 ** Math.max(Math.floor(Math.log10(total / 8)), 0);
  const step = power * ([1, 2, 5].find((factor) => total / (power * factor) <= 8) ?? 10);
  const thousands = Math.min(Math.floor(Math.log10(total) / 3), 3);
  const unit = ['bp', 'kb', 'Mb', 'Gb'][thousands];
  return Array.from({ length: Math.floor(total / step) + 1 }, (_, count) => ({
    position: count * step,
    text: count === 0 ? '0' : `${(count * step) / 1000 ** thousands} ${unit}`,
  }));
}

/** Draws along the bottom edge of the square, or along its left edge. */
function drawAxis(axis: Axis, starts: number[], isUpright: boolean): string[] {
  const total = Math.max(starts[starts.length - 1], 1);
  const place = (position: number): number => Math.round((10 * SIDE * position) / total) / 10;
  const line = (along: number, from: number, to: number, color: string): string =>
    `<path d="${isUpright ? `M${from} ${SIDE - along}H${to}` : `M${along} ${SIDE - from}V${SIDE - to}`}" stroke="${color}"/>`;
  // `out` is the distance from the axis, away from the square.
  const text = (along: number, out: number, content: string): string =>
    isUpright
      ? `<text transform="translate(${-out} ${SIDE - along}) rotate(-90)" dy="4">${content}</text>`
      : `<text x="${along}" y="${SIDE + out}" dy="4">${content}</text>`;
  const parts = [text(SIDE / 2, 48, label(axis.title, SIDE / CHARACTER_WIDTH))];
  for (const tick of ticksOf(total)) {
    parts.push(
      line(place(tick.position), -5, 0, '#333'),
      text(place(tick.position), 18, tick.text),
    );
  }
  for (const [number, { name }] of axis.records.entries()) {
    const [from, to] = [place(starts[number]), place(starts[number + 1])];
    if (to - from >= 3 && from > 0) parts.push(line(from, 0, SIDE, '#ddd'));
    const room = Math.floor((to - from) / CHARACTER_WIDTH) - 1;
    if (room >= 3) parts.push(text((from + to) / 2, -SIDE - 12, label(name, room)));
  }
  return parts;
}

function drawMatches(matches: readonly MaximalMatch[], across: number[], up: number[]): string[] {
  const cell = (position: number, starts: number[]): number =>
    Math.round((GRID * position) / starts[starts.length - 1]);
  const lines = { '+': new Set<string>(), '-': new Set<string>() };
  for (const { reference, referenceStart, query, queryStart, length, strand } of matches) {
    const left = across[reference] + referenceStart;
    const low = up[query] + queryStart;
    const [from, to] = strand === '+' ? [low, low + length] : [low + length, low];
    const [x, y] = [cell(left, across), GRID - cell(from, up)];
    lines[strand].add(`M${x} ${y}l${cell(left + length, across) - x} ${GRID - cell(to, up) - y}`);
  }
  const paths: string[] = [];
  for (const strand of ['+', '-'] as const) {
    const all = [...lines[strand]];
    // XML parsers limit the length of an attribute.
    for (let first = 0; first < all.length; first += 1000) {
      paths.push(
        `<path d="${all.slice(first, first + 1000).join('')}" stroke="${COLORS[strand]}"/>`,
      );
    }
  }
  return [
    `<g transform="scale(${SIDE / GRID})" stroke-width="4" stroke-linecap="round">`,
    ...paths,
    '</g>',
  ];
}

function drawLegend(matches: readonly MaximalMatch[]): string[] {
  const forward = matches.reduce((count, { strand }) => count + Number(strand === '+'), 0);
  const entry = (x: number, color: string, text: string): string =>
    `<path d="M${x} -42h24" stroke="${color}" stroke-width="3"/><text x="${x + 32}" y="-38" text-anchor="start">${text}</text>`;
  return [
    entry(0, COLORS['+'], `forward: ${forward}`),
    entry(200, COLORS['-'], `reverse complement: ${matches.length - forward}`),
  ];
}

/** O(matches + records). */
export function drawDotPlot(
  reference: Axis,
  queries: Axis,
  matches: readonly MaximalMatch[],
): string {
  const [across, up] = [startsOf(reference), startsOf(queries)];
  const width = MARGIN.left + SIDE + MARGIN.right;
  const height = MARGIN.top + SIDE + MARGIN.bottom;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="sans-serif" font-size="${FONT_SIZE}" text-anchor="middle">`,
    `<title>Matches of ${label(queries.title, 200)} in ${label(reference.title, 200)}</title>`,
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    `<g transform="translate(${MARGIN.left} ${MARGIN.top})">`,
    ...drawAxis(reference, across, false),
    ...drawAxis(queries, up, true),
    `<rect width="${SIDE}" height="${SIDE}" fill="none" stroke="#333"/>`,
    ...drawMatches(matches, across, up),
    ...drawLegend(matches),
    '</g>',
    '</svg>\n',
  ].join('\n');
}
