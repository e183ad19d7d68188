// What a build must know of a layout: how a draft becomes a shard, and how to get it back.
import type { Sorter, SortPlan } from '../../../search/shard/plain/build-shard.js';
import type { DraftSection, NewSection } from '../../../search/shard/shard-format.js';
import type { SectionsOnDisk } from './sections.js';

export interface LayoutWriter {
  /** The sections of the shard, which must be read in order. */
  complete(draft: readonly DraftSection[], plan: SortPlan, sort: Sorter): NewSection[];
  /** The draft that a shard was made from, or nothing if it is no finished shard. */
  recover(shard: SectionsOnDisk): DraftSection[] | undefined;
}
