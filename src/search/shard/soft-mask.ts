// DNA is stored and searched in upper case. The runs that were lower case are kept beside it.

import { lastAtMost } from '../../arrays/bisect.js';
import { IntegerList } from '../../arrays/integer-list.js';
import type { Column } from './storage.js';

const CASE_BIT = 0x20;

function isLowerCase(byte: number): boolean {
  return byte >= 0x61 && byte <= 0x7a;
}

export function toUpperCase(bases: Uint8Array): Uint8Array {
  const raised = new Uint8Array(bases);
  for (let at = 0; at < raised.length; at++) if (isLowerCase(raised[at])) raised[at] ^= CASE_BIT;
  return raised;
}

/** Upper-cases `text`, which ends in a terminator, and gives each changed run's start and end. */
export function liftSoftMask(text: Uint8Array): Int32Array {
  const bounds = new IntegerList();
  for (let position = 0; position < text.length; position++) {
    if (!isLowerCase(text[position])) continue;
    bounds.push(position);
    while (isLowerCase(text[position])) text[position++] ^= CASE_BIT;
    bounds.push(position);
  }
  return bounds.view();
}

/** `bases`, which stand at `start` in their shard, as they were given. */
export function restoreSoftMask(bases: Uint8Array, start: number, bounds: Column): Uint8Array {
  const runCount = bounds.length >>> 1;
  if (runCount === 0) return bases;
  const restored = new Uint8Array(bases);
  const end = start + bases.length;
  let position = start;
  let run = lastAtMost(runCount, (index) => bounds.at(2 * index), start);
  for (; run < runCount && bounds.at(2 * run) < end; run++) {
    position = Math.max(position, bounds.at(2 * run));
    const runEnd = Math.min(end, bounds.at(2 * run + 1));
    for (; position < runEnd; position++) restored[position - start] |= CASE_BIT;
  }
  return restored;
}
