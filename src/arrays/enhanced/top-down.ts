// The lcp-intervals from the root down (Abouelhoda, Kurtz and Ohlebusch, 2004). The child table
// halves an interval again and again; a half whose own split lies deeper is a child.
import { checkInteger, describe } from '../../base/arguments.js';
import type { ChildTable } from './child-table.js';
import type { LcpInterval } from './lcp-intervals.js';

/** A range of ranks, and where the child table halves it if it has two or more. */
type Half = [start: number, end: number, split: number];

function notAnInterval(): RangeError {
  return new RangeError('interval must come from root, children or intervals of this array');
}

/** Adds the largest parts of a range that share more than `lcp` symbols, or are single suffixes. */
function collect(table: ChildTable, [start, end, split]: Half, lcp: number, parts: Half[]): Half[] {
  if (end - start > 1 && !(start < split && split < end)) throw notAnInterval();
  if (end - start === 1 || table.lcp(split) > lcp) parts.push([start, end, split]);
  else {
    collect(table, [start, split, table.split(start, split, split - 1)], lcp, parts);
    collect(table, [split, end, table.split(split, end, split)], lcp, parts);
  }
  return parts;
}

function toInterval(table: ChildTable, half: Half, lcp: number): LcpInterval {
  const splits = collect(table, half, lcp, []).map(([start]) => start);
  return { start: half[0], end: half[1], lcp, splits: splits.slice(1) };
}

export function rootInterval(table: ChildTable, length: number): LcpInterval {
  if (length === 0) return { start: 0, end: 0, lcp: 0, splits: [] };
  return toInterval(table, [0, length, table.rootSplit], 0);
}

export function childIntervals(
  table: ChildTable,
  suffixes: Int32Array,
  interval: LcpInterval,
): LcpInterval[] {
  if (!Array.isArray(interval?.splits)) {
    throw new TypeError(`interval must be { start, end, lcp, splits }, not ${describe(interval)}`);
  }
  const { start, end, lcp, splits } = interval;
  checkInteger('interval.start', start, 0, suffixes.length);
  checkInteger('interval.end', end, start, suffixes.length);
  if (start === end || (end - start === 1 && lcp > 0)) return [];
  // Children are paired off about the middle one. Only the root can have a single child.
  const split = splits.length > 0 ? splits[splits.length >> 1] : table.rootSplit;
  const parts = collect(table, [start, end, split], lcp, []);
  if (parts.length !== splits.length + 1 || splits.some((rank) => table.lcp(rank) !== lcp)) {
    throw notAnInterval();
  }
  return parts.map((half) => {
    const isLeaf = half[1] - half[0] === 1;
    const depth = isLeaf ? suffixes.length - suffixes[half[0]] : table.lcp(half[2]);
    return toInterval(table, half, depth);
  });
}
