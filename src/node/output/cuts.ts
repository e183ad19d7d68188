/** Bytes to remove from a document. In text they start and end at character boundaries. */
export interface ByteRange {
  document: number;
  byteStart: number;
  byteEnd: number;
}

/** Hands out a stream of ranges in step with the text, and holds one of them. */
export class Cuts {
  readonly #iterator: Iterator<ByteRange>;
  #next: ByteRange | undefined;

  constructor(ranges: Iterable<ByteRange>) {
    this.#iterator = ranges[Symbol.iterator]();
    this.#advance();
  }

  /** Whether a range starts in `document` before `end`. Earlier ranges must have been taken. */
  reaches(document: number, end: number): boolean {
    return this.#next?.document === document && this.#next.byteStart < end;
  }

  /** The parts of the ranges that lie in `[start, end)` of `document`, as starts and ends in turn. */
  take(document: number, start: number, end: number): number[] {
    const bounds: number[] = [];
    while (this.#next && this.reaches(document, end)) {
      const { byteStart, byteEnd } = this.#next;
      bounds.push(Math.max(byteStart, start), Math.min(byteEnd, end));
      if (byteEnd > end) break;
      this.#advance();
    }
    return bounds;
  }

  /** Throws if a range was never reached. */
  finish(): void {
    if (this.#next)
      throw new RangeError(
        `the range ${JSON.stringify(this.#next)} is out of order or outside the corpus`,
      );
  }

  close(): void {
    this.#iterator.return?.();
  }

  #advance(): void {
    const { done, value } = this.#iterator.next();
    const last = this.#next;
    this.#next = done ? undefined : value;
    if (last && this.reaches(last.document, last.byteEnd)) this.finish();
  }
}

/** Writes what `bounds` leave of `bytes`, which start at `offset` in their document. */
export function writeKept(
  bytes: Uint8Array,
  offset: number,
  bounds: readonly number[],
  output: { write(bytes: Uint8Array): void },
): void {
  let start = 0;
  for (let at = 0; at < bounds.length; at += 2) {
    output.write(bytes.subarray(start, bounds[at] - offset));
    start = bounds[at + 1] - offset;
  }
  output.write(start === 0 ? bytes : bytes.subarray(start));
}

/** What `bounds` leave of `bytes`. */
export function keptOf(bytes: Uint8Array, bounds: readonly number[]): Buffer {
  const parts: Uint8Array[] = [];
  writeKept(bytes, 0, bounds, { write: (part) => parts.push(part) });
  return Buffer.concat(parts);
}
