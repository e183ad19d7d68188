// Stage 3: compares a cover of the proposed windows with their sources, byte by byte.
//
// The proposals hold every duplicate. So if the windows that cover them are all true duplicates,
// the bytes covered are exactly the answer. If one is not, two fingerprints have collided.
import { viewBytes } from '../../text/sequence.js';
import { Cover } from './cover.js';
import { PageReader } from './page-reader.js';
import { OFFSET_BITS, SOURCE_PAGE_BYTES } from './plan.js';
import { RangeWriter } from './ranges.js';
import { readRecords } from './records.js';
import { FINGERPRINT_BYTES } from './scatter/fingerprint.js';
import { filesOf, type Workspace } from './workspace.js';

/** What `confirm` gives in place of a number of files. */
export const COLLISION = -1;

const WINDOW_PAGE_BYTES = 2 ** 14;

/** Windows come in order, and their sources from anywhere. */
function readersOf({ bytes, plan, buffers }: Workspace): Record<'windows' | 'sources', PageReader> {
  const pages = viewBytes(buffers.words('pages', 2 * WINDOW_PAGE_BYTES));
  const cache = viewBytes(buffers.words('sources', plan.cachedPages * SOURCE_PAGE_BYTES));
  return {
    windows: new PageReader(bytes, WINDOW_PAGE_BYTES, pages),
    sources: new PageReader(bytes, SOURCE_PAGE_BYTES, cache),
  };
}

/** Writes the duplicate ranges of one stretch, given each part's number of proposal files. */
export function confirm(workspace: Workspace, stretch: number, proposalFiles: number[]): number {
  const { windowBytes, blockBytes } = workspace.plan;
  const readers = readersOf(workspace);
  const ranges = new RangeWriter(workspace, stretch, readers.windows);
  let hasCollided = false;
  const cover = new Cover(windowBytes, (address, source) => {
    ranges.add(address, address + windowBytes);
    if (hasCollided || windowBytes <= FINGERPRINT_BYTES) return;
    hasCollided = !readers.windows.equals(address, readers.sources, source, windowBytes);
  });
  // The proposals of a block come in no order, so they are laid out by offset first.
  const sources = new Float64Array(blockBytes);
  const proposed = new Int32Array(blockBytes / 32);
  readRecords(workspace, filesOf('proposals', proposalFiles), stretch, {
    visit(words: Int32Array, _: Uint16Array, at: number): void {
      const offset = words[at + 1] & ((1 << OFFSET_BITS) - 1);
      sources[offset] = (words[at + 1] >>> OFFSET_BITS) * 2 ** 32 + (words[at + 2] >>> 0);
      proposed[offset >>> 5] |= 1 << offset;
    },
    endKey(block: number): void {
      for (let word = 0; word < proposed.length; word++) {
        for (let bits = proposed[word]; bits !== 0; bits &= bits - 1) {
          const offset = 32 * word + 31 - Math.clz32(bits & -bits);
          cover.add(block * blockBytes + offset, sources[offset]);
        }
      }
      proposed.fill(0);
    },
  });
  cover.finish();
  return hasCollided ? COLLISION : ranges.finish();
}
