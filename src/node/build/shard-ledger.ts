// Keeps count of a build's shards as they are cut and finished, and reports progress.

import type { Layout } from '../../search/shard/shard-format.js';
import { possibleBytes } from '../input/input-file.js';
import type { InputList } from '../input/listing/list-inputs.js';
import type { ShardEntry } from '../store/manifest.js';
import type { Cancellation } from '../tasks/cancellation.js';
import type { DraftOutline } from './cut-files.js';
import type { IndexWriter } from './folder/index-writer.js';
import type { FinishedShard, ShardSlot } from './shard/finish-shard.js';

/** Roughly the part of a build's time that reading takes. */
const READING_SHARE = 0.1;
const BYTES_PER_REPORT = 2 ** 20;

export interface BuildProgress {
  /** From 0 to 1, and 1 only at the end. Until then it is absent if a pipe hides the total. */
  fraction?: number;
  /** The input so far, as stored: before decompression. */
  bytesRead: number;
  /** The shards that are finished. */
  shards: number;
}

export class ShardLedger {
  /** In the order of the index, whatever order they finish in. */
  readonly entries: ShardEntry[] = [];
  documents = 0;
  bytes = 0;
  reused = 0;
  started = 0;
  readonly layout: Layout;
  readonly #list: InputList;
  readonly #writer: IndexWriter;
  readonly #cancellation: Cancellation;
  readonly #onProgress: ((progress: BuildProgress) => void) | undefined;
  readonly #total: number;
  #finished = 0;
  #storedBytesDone = 0;
  #reportedAt = Number.NEGATIVE_INFINITY;
  #wake: (() => void) | undefined;

  constructor(
    list: InputList,
    writer: IndexWriter,
    layout: Layout,
    cancellation: Cancellation,
    onProgress?: (progress: BuildProgress) => void,
  ) {
    this.layout = layout;
    this.#list = list;
    this.#writer = writer;
    this.#cancellation = cancellation;
    this.#onProgress = onProgress;
    this.#total = possibleBytes(list.files);
  }

  /** Starts the next shard, which stands for `storedBytes` of input. A failure cancels the build. */
  start(
    { length, pieceCount, width, continuesPrevious }: DraftOutline,
    storedBytes: number,
    finish: (slot: ShardSlot) => Promise<FinishedShard>,
  ): void {
    this.#cancellation.throwIfCancelled();
    const number = this.started++;
    this.documents += pieceCount - (continuesPrevious ? 1 : 0);
    this.bytes += (length - pieceCount) * width;
    this.#writer.makeRoom(number, (this.started - this.#finished + 1) * length * width);
    finish({ ...this.#writer.slot(number), layout: this.layout })
      .then(({ entry, isReused }) => {
        this.#cancellation.throwIfCancelled();
        this.entries[number] = entry;
        this.#writer.settle(number, entry.file);
        if (isReused) this.reused++;
        this.#finished++;
        this.#storedBytesDone += storedBytes;
        this.#report();
        this.#wake?.();
      })
      .catch((error) => this.#cancellation.cancel(error));
  }

  /** Waits until at most `most` shards are unfinished. Only one caller may wait at a time. */
  async untilUnfinished(most: number): Promise<void> {
    this.#cancellation.throwIfCancelled();
    while (this.started - this.#finished > most) {
      await this.#cancellation.guard(
        () =>
          new Promise<void>((resolve) => {
            this.#wake = resolve;
          }),
      );
    }
  }

  /** Call it as the list's report grows. */
  noteReading(): void {
    if (this.#list.report.bytesRead - this.#reportedAt >= BYTES_PER_REPORT) this.#report();
  }

  noteEnd(): void {
    const { bytesRead } = this.#list.report;
    this.#onProgress?.({ fraction: 1, bytesRead, shards: this.#finished });
  }

  #report(): void {
    const { bytesRead } = this.#list.report;
    const progress: BuildProgress = { bytesRead, shards: this.#finished };
    if (this.#total < Infinity) {
      const done = READING_SHARE * bytesRead + (1 - READING_SHARE) * this.#storedBytesDone;
      progress.fraction = Math.min(done / Math.max(this.#total, 1), 0.99);
    }
    this.#reportedAt = bytesRead;
    this.#onProgress?.(progress);
  }
}
