// Keeps records in segments of bounded size, so that no change costs more as the index grows.
// Records are appended to the last segment. A removal leaves a hole, and a segment with many holes
// is dropped, its other records being appended again.
import type { RecordId, Value } from './fields.js';
import { type Entry, Segment } from './segment.js';

/** In UTF-16 units. Tests shrink them. */
export interface SegmentSizes {
  /** A segment that reaches this length takes no more. */
  full: number;
  /** Less text than this is scanned about as quickly as it is looked up. */
  worthSorting: number;
}

/** A full segment still fits the memory that the sorter keeps between small jobs. */
const SIZES: SegmentSizes = { full: 250_000, worthSorting: 16_000 };
const MOST_REMOVED_SHARE = 0.25;

export interface Addition {
  id: RecordId;
  record: object;
  values: Value[];
}

export class RecordStore {
  readonly segments: Set<Segment> = new Set();
  private readonly entries: Map<RecordId, Entry> = new Map();
  private readonly sizes: SegmentSizes;
  /** The segment that takes new records, made when one is needed. */
  private open: Segment | undefined;
  private nextOrder = 0;

  constructor(sizes: SegmentSizes = SIZES) {
    this.sizes = sizes;
  }

  get size(): number {
    return this.entries.size;
  }

  add(additions: readonly Addition[]): void {
    const holed = new Set<Segment>();
    for (const { id, record, values } of additions) {
      const old = this.entries.get(id);
      if (old) {
        old.segment.remove(old.slot);
        holed.add(old.segment);
      }
      const order = old?.order ?? this.nextOrder++;
      const entry: Entry = { record, order, segment: this.openSegment(), slot: 0 };
      this.entries.set(id, entry);
      this.append(entry, values);
    }
    this.tidy(holed);
  }

  remove(id: RecordId): boolean {
    const entry = this.entries.get(id);
    if (!entry) return false;
    this.entries.delete(id);
    entry.segment.remove(entry.slot);
    this.tidy([entry.segment]);
    return true;
  }

  private openSegment(): Segment {
    if (!this.open) {
      this.open = new Segment();
      this.segments.add(this.open);
    }
    return this.open;
  }

  private append(entry: Entry, values: readonly Value[]): void {
    const segment = this.openSegment();
    segment.append(entry, values);
    if (segment.text.length < this.sizes.full) return;
    segment.sort();
    this.open = undefined;
  }

  private tidy(holed: Iterable<Segment>): void {
    for (const segment of holed) {
      if (segment.removedLength <= MOST_REMOVED_SHARE * segment.text.length) continue;
      this.segments.delete(segment);
      if (segment === this.open) this.open = undefined;
      for (const entry of segment.entries) {
        if (entry) this.append(entry, segment.valuesOf(entry.slot));
      }
    }
    if (!this.open) return;
    // Sorting again only when the text has doubled keeps the cost of small additions linear.
    const { text, sortedLength } = this.open;
    if (text.length >= Math.max(2 * sortedLength, this.sizes.worthSorting)) this.open.sort();
  }
}
