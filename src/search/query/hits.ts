// Matches travel in flat batches, so that a million of them make no million objects.
import type { Span } from '../../text/sequence.js';

/** Matches in one document, in stored offsets. Whoever yields a batch reuses it for the next. */
export class Hits {
  document = 0;
  length = 0;
  readonly starts: number[] = [];
  readonly ends: number[] = [];
  /** The place of each one's term in the list of terms. */
  readonly terms: number[] = [];
  readonly errors: number[] = [];

  add(start: number, end: number, term: number, errors: number): void {
    const at = this.length++;
    this.starts[at] = start;
    this.ends[at] = end;
    this.terms[at] = term;
    this.errors[at] = errors;
  }

  /** Takes a match as the matchers give it. One of several patterns stands for its term. */
  push({
    start,
    end,
    errors = 0,
    pattern = 0,
  }: Span & { errors?: number; pattern?: number }): void {
    this.add(start, end, pattern, errors);
  }

  addFrom(other: Hits, at: number): void {
    this.add(other.starts[at], other.ends[at], other.terms[at], other.errors[at]);
  }

  /** The order of all results: by start, then end, then term. */
  compare(at: number, other: Hits, otherAt: number): number {
    return (
      this.starts[at] - other.starts[otherAt] ||
      this.ends[at] - other.ends[otherAt] ||
      this.terms[at] - other.terms[otherAt]
    );
  }

  /** Moves those that start before `limit` to `into`, in order. */
  release(limit: number, into: Hits): void {
    const order: number[] = [];
    for (let at = 0; at < this.length; at++) if (this.starts[at] < limit) order.push(at);
    if (order.length === 0) return;
    order.sort((left, right) => this.compare(left, this, right));
    for (const at of order) into.addFrom(this, at);
    this.keep(limit, Number.POSITIVE_INFINITY, 0);
  }

  /** Adds `shift` to the offsets, and keeps the matches that then start in `[from, to)`. */
  keep(from: number, to: number, shift: number): void {
    const { length, starts, ends, terms, errors } = this;
    this.length = 0;
    for (let at = 0; at < length; at++) {
      const start = starts[at] + shift;
      if (start >= from && start < to) this.add(start, ends[at] + shift, terms[at], errors[at]);
    }
  }
}

/** Batches that are not empty, in order of document and then of `compare`. */
export type HitStream = IterableIterator<Hits>;

const MERGED_AT_ONCE = 4096;

function* mergeTwo(left: HitStream, right: HitStream): HitStream {
  const streams = [left, right];
  const batches: (Hits | undefined)[] = streams.map((stream) => stream.next().value);
  const places = [0, 0];
  const merged = new Hits();
  for (let [first, second] = batches; first || second; [first, second] = batches) {
    const order =
      first &&
      second &&
      (first.document - second.document || first.compare(places[0], second, places[1]));
    const side = !first || (order ?? 0) > 0 ? 1 : 0;
    const batch = batches[side] as Hits;
    if (
      merged.length > 0 &&
      (merged.document !== batch.document || merged.length >= MERGED_AT_ONCE)
    ) {
      yield merged;
      merged.length = 0;
    }
    merged.document = batch.document;
    merged.addFrom(batch, places[side]);
    if (++places[side] < batch.length) continue;
    // What is in hand goes out first, since the next batch may be a long scan away.
    yield merged;
    merged.length = 0;
    batches[side] = streams[side].next().value;
    places[side] = 0;
  }
}

export function mergeHits(streams: HitStream[]): HitStream {
  if (streams.length <= 1) return streams[0] ?? [].values();
  const middle = streams.length >> 1;
  return mergeTwo(mergeHits(streams.slice(0, middle)), mergeHits(streams.slice(middle)));
}
