import { cpus, totalmem } from 'node:os';
import type { Row } from './measure.js';

export function isMissed({ result, atMost = Infinity, atLeast = -Infinity }: Row): boolean {
  return result !== undefined && !(result <= atMost && result >= atLeast);
}

function targetOf(row: Row): string {
  if (row.atMost === undefined && row.atLeast === undefined) return '';
  const bound = row.atMost === undefined ? `≥ ${row.atLeast}` : `≤ ${row.atMost}`;
  return isMissed(row) ? `${bound}, **missed**` : bound;
}

export const TABLE_HEAD = '| What | suffixkit | Peer | Result | Target |\n|---|---|---|---|---|';

export function formatRow(row: Row): string {
  const unit = row.unit?.startsWith('x') ? row.unit : ` ${row.unit ?? ''}`.trimEnd();
  const result = row.result === undefined ? '' : `${Number(row.result.toPrecision(3))}${unit}`;
  return `| ${[row.what, row.ours, row.peer ?? '', result, targetOf(row)].join(' | ')} |`;
}

export function describeMachine(): string {
  const memory = Math.round(totalmem() / 2 ** 30);
  return `${cpus().length} cores of ${cpus()[0].model}, ${memory} GiB, Node ${process.version}`;
}
