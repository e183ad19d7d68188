import { COLLISION, confirm } from './confirm.js';
import type { CorpusBytes } from './corpus-bytes.js';
import type { Plan } from './plan.js';
import { propose } from './propose/propose.js';
import { randomModulus } from './scatter/fingerprint.js';
import { scatter } from './scatter/scatter.js';
import { Buffers, memoryScratch, type Scratch } from './workspace.js';

/** Runs the three stages on this thread, and again under a new modulus after a collision. */
export function searchInMemory(
  bytes: CorpusBytes,
  plan: Plan,
): { scratch: Scratch; rangeFiles: number[] } {
  const workspace = { bytes, plan, scratch: memoryScratch(), buffers: new Buffers() };
  const each = (length: number, task: (number: number) => number): number[] =>
    Array.from({ length }, (_, number) => task(number));
  const windowFiles = each(plan.stretchCount, (stretch) => scatter(workspace, stretch));
  const proposalFiles = each(plan.partCount, (part) => propose(workspace, part, windowFiles));
  const rangeFiles = each(plan.stretchCount, (stretch) =>
    confirm(workspace, stretch, proposalFiles),
  );
  if (!rangeFiles.includes(COLLISION)) return { scratch: workspace.scratch, rangeFiles };
  return searchInMemory(bytes, { ...plan, modulus: randomModulus() });
}
