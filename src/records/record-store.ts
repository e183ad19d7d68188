// Keeps records in partitions of bounded size, so that no change costs more as the index grows.
// Records are appended to the last partition. A removal leaves a hole, and a partition with many holes
// is dropped, its other records being appended again.
import type { RecordId, Value } from './fields.js';
import { type Entry, Partition } from './partition.js';

/** In UTF-16 units. Tests shrink them. */
export interface PartitionSizes {
  /** A partition that reaches this length takes no more. */
  full: number;
  /** Less text than this is scanned about as quickly as it is looked up. */
  worthSorting: number;
}

/** A full partition still fits the memory that the sorter keeps between small jobs. */
const SIZES: PartitionSizes = { full: 250_000, worthSorting: 16_000 };
const MOST_REMOVED_SHARE = 0.25;

export interface Addition {
  id: RecordId;
  record: object;
  values: Value[];
}

export class RecordStore {
  readonly partitions: Set<Partition> = new Set();
  private readonly entries: Map<RecordId, Entry> = new Map();
  private readonly sizes: PartitionSizes;
  /** The partition that takes new records, made when one is needed. */
  private open: Partition | undefined;
  private nextOrder = 0;

  constructor(sizes: PartitionSizes = SIZES) {
    this.sizes = sizes;
  }

  get size(): number {
    return this.entries.size;
  }

  add(additions: readonly Addition[]): void {
    const holed = new Set<Partition>();
    for (const { id, record, values } of additions) {
      const old = this.entries.get(id);
      if (old) {
        old.partition.remove(old.slot);
        holed.add(old.partition);
      }
      const order = old?.order ?? this.nextOrder++;
      const entry: Entry = { record, order, partition: this.openPartition(), slot: 0 };
      this.entries.set(id, entry);
      this.append(entry, values);
    }
    this.tidy(holed);
  }

  remove(id: RecordId): boolean {
    const entry = this.entries.get(id);
    if (!entry) return false;
    this.entries.delete(id);
    entry.partition.remove(entry.slot);
    this.tidy([entry.partition]);
    return true;
  }

  private openPartition(): Partition {
    if (!this.open) {
      this.open = new Partition();
      this.partitions.add(this.open);
    }
    return this.open;
  }

  private append(entry: Entry, values: readonly Value[]): void {
    const partition = this.openPartition();
    partition.append(entry, values);
    if (partition.text.length < this.sizes.full) return;
    partition.sort();
    this.open = undefined;
  }

  private tidy(holed: Iterable<Partition>): void {
    for (const partition of holed) {
      if (partition.removedLength <= MOST_REMOVED_SHARE * partition.text.length) continue;
      this.partitions.delete(partition);
      if (partition === this.open) this.open = undefined;
      for (const entry of partition.entries) {
        if (entry) this.append(entry, partition.valuesOf(entry.slot));
      }
    }
    if (!this.open) return;
    // Sorting again only when the text has doubled keeps the cost of small additions linear.
    const { text, sortedLength } = this.open;
    if (text.length >= Math.max(2 * sortedLength, this.sizes.worthSorting)) this.open.sort();
  }
}
