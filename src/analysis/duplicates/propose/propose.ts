// Stage 2: proposes each window whose fingerprint first came at least a window's length before it.
//
// Equal windows have equal fingerprints, so no duplicate is missed. A proposal is a record under
// the key of its block: the window's offset there, and the address of that first window.
//
// Very many distinct windows may share a minimizer. Those that find the table full are written out
// again, keyed by fingerprint, and go through it in a further round.
import { FrequentWindows } from '../passages.js';
import { RecordWriter, readRecords } from '../records.js';
import { filePrefix, filesOf, type Workspace } from '../workspace.js';
import { KernelProposer, OVERFLOW_BITS, PlainProposer } from './proposers.js';

/**
 * Reads one part of the windows, given each stretch's number of files. It writes the most frequent
 * of them and the proposals, and gives the number of proposal files.
 */
export function propose(workspace: Workspace, part: number, windowFiles: number[]): number {
  const { plan, scratch, buffers } = workspace;
  const proposals = new RecordWriter(
    workspace,
    filePrefix('proposals', part),
    plan.stretchCount,
    plan.stretchBlocks,
  );
  const frequent = new FrequentWindows();
  const kernel = buffers.kernel(plan);
  // Two runs of one task may meet, and must not remove each other's files.
  const run = Math.random().toString(36).slice(2);
  let files = filesOf('windows', windowFiles);
  for (let number = 0; files.length > 0; number++) {
    const prefix = `overflow-${run}-${number}-`;
    const overflow = new RecordWriter(workspace, prefix, 1, 2 ** OVERFLOW_BITS, 'overflow');
    const round = { number, proposals, overflow, frequent };
    const proposer = kernel
      ? new KernelProposer(kernel, workspace, round)
      : new PlainProposer(workspace, round);
    readRecords(workspace, files, number === 0 ? part : 0, proposer);
    if (number > 0) for (const file of files) scratch.remove(file);
    files = Array.from({ length: overflow.finish() }, (_, file) => prefix + file);
  }
  scratch.write(filePrefix('frequent', part), [frequent.toBytes()]);
  return proposals.finish();
}
