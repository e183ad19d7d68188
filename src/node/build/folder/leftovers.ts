// The shards of builds that did not finish. They are kept for reuse, but not at the cost of room.
import { rmSync, statfsSync } from 'node:fs';
import { join } from 'node:path';
import { openShard } from '../../store/open-shard.js';
import { ShardFiles } from '../../store/shard-files.js';
import { placeOfShard } from './shard-names.js';

function freeBytes(folder: string): number {
  try {
    const { bavail, blocks, bsize } = statfsSync(folder);
    return blocks > 0 ? bavail * bsize : Infinity;
  } catch {
    return Infinity;
  }
}

/** Whether the shard opens, and its first and last documents come from `sources`. */
function comesFrom(path: string, sources: ReadonlySet<string | undefined>): boolean {
  const files = new ShardFiles();
  try {
    const { labels, pieceCount } = openShard(files.open(path));
    return [0, pieceCount - 1].every((piece) => sources.has(labels.at(piece).path));
  } catch {
    return false;
  } finally {
    files.close();
  }
}

export class Leftovers {
  readonly #folder: string;
  /** Those that are still there, in the order of their places. */
  #shards: { name: string; place: number }[];

  constructor(folder: string, names: string[]) {
    this.#folder = folder;
    this.#shards = names
      .map((name) => ({ name, place: placeOfShard(name) as number }))
      .sort((a, b) => a.place - b.place);
  }

  /** Removes those that a build of the files `sources` cannot reuse. */
  keepThoseOf(sources: string[]): void {
    if (this.#shards.length === 0) return;
    const known = new Set(sources);
    this.#shards = this.#shards.filter(({ name }) => {
      const isKept = comesFrom(join(this.#folder, name), known);
      if (!isKept) this.#remove(name);
      return isKept;
    });
  }

  /** Removes those at `place` but for `used`, the shard that the build has there now. */
  settle(place: number, used: string): void {
    for (const shard of this.#shards) {
      if (shard.place === place && shard.name !== used) this.#remove(shard.name);
    }
    this.#shards = this.#shards.filter((shard) => shard.place !== place);
  }

  /** Removes those from `firstPlace` on, last first, until `bytes` are free. */
  makeRoom(bytes: number, firstPlace: number): void {
    while ((this.#shards.at(-1)?.place ?? -1) >= firstPlace && freeBytes(this.#folder) < bytes) {
      this.#remove(this.#shards.pop()?.name as string);
    }
  }

  #remove(name: string): void {
    try {
      rmSync(join(this.#folder, name));
    } catch {
      // It costs only room, and the end of the build tries again.
    }
  }
}
