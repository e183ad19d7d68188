// The plain layout in a file, where reads are what counts. No browser bundle carries this.
import type { Symbols } from '../../../text/sequence.js';
import type { Column } from '../storage.js';
import type { Costs, Interval } from '../suffix-index.js';
import { directoryLength, findByDirectory } from './directory.js';
import type { ShardText } from './interval.js';
import { PlainSuffixes } from './plain-suffixes.js';
import { Sweep } from './sweep.js';

/** A sweep takes about as long as one search for each of this many suffixes. */
const SUFFIXES_PER_SWEPT = 2 ** 15;
/** The files of a shard this small stay in the cache of pages. */
const CACHED_LENGTH = 2 ** 19;
const ON_DISK: Costs = { find: 30_000, position: 20, fetch: 1500, read: 0.15 };

export class PagedSuffixes extends PlainSuffixes {
  readonly #directory: Column | undefined;

  constructor(shard: ShardText, suffixes: Column, directory?: Column) {
    super(shard, suffixes);
    if (this.length > CACHED_LENGTH) this.costs = ON_DISK;
    this.batchSize = Number.POSITIVE_INFINITY;
    const isUseful = directory?.length && directory.length === directoryLength(this.length);
    this.#directory = isUseful ? directory : undefined;
  }

  override countEach(patterns: readonly Symbols[]): Uint32Array {
    if (this.length === 0 || patterns.length <= this.length / SUFFIXES_PER_SWEPT + 1) {
      return super.countEach(patterns);
    }
    const counts = new Sweep(this.shard.text, this.suffixes).count(patterns);
    for (let index = 0; index < patterns.length; index++) {
      if (patterns[index].includes(0)) counts[index] = this.countPlainly(patterns[index]);
    }
    return counts;
  }

  protected override findPlainly(pattern: Symbols): Interval {
    return this.#directory
      ? findByDirectory(this, this.#directory, pattern)
      : super.findPlainly(pattern);
  }
}
