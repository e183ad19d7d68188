// One large file, read by several tasks. Each takes the records that start in its share of the file.
import type { Reading } from '../../text/document-label.js';
import { LINE_FEED } from '../../text/line-ends.js';
import type { Lookahead } from './blocks.js';
import { countByte } from './formats/records.js';
import type { FilePart } from './input-file.js';

export function isDivisible({ format, encoding, compression }: Reading): boolean {
  if (compression) return false;
  return (
    format === 'parquet' || ((format === 'jsonl' || format === 'lines') && encoding === 'utf-8')
  );
}

/** The part's share of `total` bytes or rows. The last part takes all that is left. */
export function boundsOf({ number, count }: FilePart, total: number): [number, number] {
  const end =
    number + 1 < count ? Math.ceil(((number + 1) * total) / count) : Number.POSITIVE_INFINITY;
  return [Math.ceil((number * total) / count), end];
}

/** The lines that start in `[start, end)` of a file. */
export class LinesInRange {
  readonly #blocks: Lookahead;
  readonly #end: number;
  /** How much of the file has been taken from `#blocks`. */
  #offset = 0;
  /** The rest of the block in which the first line starts. */
  #held: Buffer | undefined;
  #isOver = false;

  constructor(blocks: Lookahead, end: number) {
    this.#blocks = blocks;
    this.#end = end;
  }

  /** Passes over the lines that start before `start`. Counting them is far quicker than parsing. */
  async skipTo(
    start: number,
    pause: () => Promise<void>,
  ): Promise<{ lines: number; bytes: number }> {
    const skipped = { lines: 0, bytes: 0 };
    while (start > 0 && !this.#held) {
      const block = await this.#take();
      if (!block) break;
      const first = this.#lineStart(block, start);
      skipped.lines += countByte(block.subarray(0, first), LINE_FEED);
      skipped.bytes += first ?? block.length;
      if (first !== undefined) this.#held = block.subarray(first);
      await pause();
    }
    this.#isOver = skipped.bytes >= this.#end;
    return skipped;
  }

  async next(): Promise<Buffer | undefined> {
    const block = this.#isOver ? undefined : (this.#held ?? (await this.#take()));
    this.#held = undefined;
    const end = block && this.#lineStart(block, this.#end);
    if (end !== undefined) this.#isOver = true;
    return block?.subarray(0, end);
  }

  async #take(): Promise<Buffer | undefined> {
    const block = await this.#blocks.next();
    this.#offset += block?.length ?? 0;
    return block;
  }

  /** Where in the latest block the first line starts that does not start before `bound`. */
  #lineStart(block: Buffer, bound: number): number | undefined {
    if (bound > this.#offset) return undefined;
    const found = block.indexOf(LINE_FEED, Math.max(bound - 1 - (this.#offset - block.length), 0));
    return found < 0 ? undefined : found + 1;
  }
}
