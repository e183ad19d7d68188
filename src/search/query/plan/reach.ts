// How far a match can extend from a place that it is known to contain.
import type { Corpus } from '../../corpus.js';

/** A chain of stretches, nearest first. Overrating any of them is safe, and only costs time. */
export interface Reach {
  /** First up to this many stored symbols of any kind, */
  fixed: number;
  /** then any number of the bytes marked here, */
  run?: Uint8Array;
  /** then this. */
  next?: Reach;
}

export const NO_REACH: Reach = { fixed: 0 };

const FIRST_READ = 256;
const LARGEST_READ = 1 << 16;

/** Follows reaches through a corpus. Given ascending places, it reads each run of bytes once. */
export class ReachWalker {
  readonly #corpus: Corpus;
  /** For each stretch, the last place where its run was followed, and where that ended. */
  readonly #lastRuns = new Map<Reach, { document: number; from: number; to: number }>();

  constructor(corpus: Corpus) {
    this.#corpus = corpus;
  }

  /** The furthest offset, to the left for -1 and to the right for 1. It may lie past the document. */
  follow(reach: Reach, document: number, from: number, direction: 1 | -1): number {
    let offset = from;
    for (let stretch: Reach | undefined = reach; stretch; stretch = stretch.next) {
      offset = Math.max(offset + direction * stretch.fixed, 0);
      if (!stretch.run) continue;
      const last = this.#lastRuns.get(stretch);
      const known = last?.document === document ? last : undefined;
      const to = this.#endOfRun(stretch.run, document, offset, direction, known);
      this.#lastRuns.set(stretch, { document, from: offset, to });
      offset = to;
    }
    return offset;
  }

  #endOfRun(
    run: Uint8Array,
    document: number,
    from: number,
    direction: 1 | -1,
    known: { from: number; to: number } | undefined,
  ): number {
    const corpus = this.#corpus;
    let offset = from;
    for (let size = FIRST_READ; ; size = Math.min(2 * size, LARGEST_READ)) {
      const isKnown =
        known && (offset - known.from) * direction >= 0 && (known.to - offset) * direction >= 0;
      if (isKnown) return known.to;
      // A read stops where the known run begins, so as not to jump over it.
      const toKnown = known ? (known.from - offset) * direction : 0;
      const wanted = toKnown > 0 ? Math.min(size, toKnown) : size;
      const start = direction > 0 ? offset : offset - wanted;
      const bytes = corpus.view(document, start, start + wanted);
      let count = 0;
      let at = direction > 0 ? 0 : bytes.length - 1;
      for (; count < bytes.length && run[bytes[at]] === 1; at += direction) count++;
      offset += direction * count;
      if (count < wanted) return offset;
    }
  }
}
