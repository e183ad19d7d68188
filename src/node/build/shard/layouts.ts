// The writer of each layout. That of the plain one is here, and the other is loaded on demand.
import {
  partsByTag,
  type SortedPieces,
  type Sorter,
  type SortPlan,
  sortPieces,
} from '../../../search/shard/plain/build-shard.js';
import { buildDirectory, directoryLength } from '../../../search/shard/plain/directory.js';
import type { DraftSection, Layout, NewSection } from '../../../search/shard/shard-format.js';
import { viewBytes } from '../../../text/sequence.js';
import type { LayoutWriter } from './layout-writer.js';
import { draftSections, type SectionsOnDisk } from './sections.js';

const plain: LayoutWriter = {
  complete(draft: readonly DraftSection[], plan: SortPlan, sort: Sorter): NewSection[] {
    let sorted: SortedPieces | undefined;
    const sortOnce = (): SortedPieces => (sorted ??= sortPieces(plan, partsByTag(draft), sort));
    const directory = (): Uint8Array[] => {
      const { suffixes, text } = sortOnce();
      return [viewBytes(buildDirectory(plan.width, suffixes, text, plan.raiseBelow))];
    };
    const hasDirectory = directoryLength(plan.length - plan.pieceCount) > 0;
    return [
      ...draft,
      ...(hasDirectory ? [{ tag: 'SAMP', parts: directory }] : []),
      { tag: 'SUFF', parts: () => [viewBytes(sortOnce().suffixes)] },
    ];
  },
  recover(shard: SectionsOnDisk): DraftSection[] | undefined {
    const sections = draftSections(shard);
    if (sections.at(-1)?.tag !== 'SUFF') return undefined;
    return sections.filter(({ tag }) => tag !== 'SUFF' && tag !== 'SAMP');
  },
};

const writers: Partial<Record<Layout, LayoutWriter>> = { plain };

/** A thread must await this before it finishes a shard, since `finishShard` cannot wait at first. */
export async function loadLayout(layout: Layout): Promise<void> {
  writers[layout] ??= await (await import('./compact-writer.js')).loadCompactWriter();
}

export function writerOf(layout: Layout): LayoutWriter {
  const writer = writers[layout];
  if (!writer) throw new Error(`the ${layout} layout has not been loaded`);
  return writer;
}
