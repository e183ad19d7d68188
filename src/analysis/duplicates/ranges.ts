// Confirmed windows, merged into ranges. A range may go on in the next stretch, so a file gives its
// two ends both as they are and as they would shrink to character boundaries.
import type { Range } from '../../search/corpus.js';
import { viewBytes } from '../../text/sequence.js';
import { isContinuation } from '../../text/utf8.js';
import type { CorpusBytes } from './corpus-bytes.js';
import type { PageReader } from './page-reader.js';
import { filePrefix, filesOf, type Scratch, viewDoubles, type Workspace } from './workspace.js';

const RANGE_NUMBERS = 4;
const MAX_FILE_RANGES = 2 ** 15;

/** The nearest character boundary from `address` on, going by `direction`. */
export function boundaryFrom(
  bytes: CorpusBytes,
  reader: PageReader,
  address: number,
  direction: 1 | -1,
): number {
  if (bytes.corpus.kind !== 'text') return address;
  let boundary = address;
  while (boundary > 0 && isContinuation(reader.at(boundary))) boundary += direction;
  return boundary;
}

export function toDocumentRange(bytes: CorpusBytes, start: number, end: number): Range {
  const place = bytes.placeOf(start);
  const length = (end - start) / bytes.width;
  return { document: place.document, start: place.start, end: place.start + length };
}

export class RangeWriter {
  readonly #workspace: Workspace;
  readonly #prefix: string;
  readonly #reader: PageReader;
  readonly #numbers: Float64Array;
  #length = 0;
  #fileCount = 0;
  /** The open range, once `#end` is not negative. */
  #start = 0;
  #shrunkStart = 0;
  #end = -1;

  constructor(workspace: Workspace, stretch: number, reader: PageReader) {
    this.#workspace = workspace;
    this.#prefix = filePrefix('ranges', stretch);
    this.#reader = reader;
    const capacity = Math.min(workspace.plan.bufferBytes >>> 8, MAX_FILE_RANGES);
    this.#numbers = new Float64Array(RANGE_NUMBERS * capacity);
  }

  /** Starts and ends ascend. */
  add(start: number, end: number): void {
    if (start > this.#end) {
      this.#close();
      this.#start = start;
      this.#shrunkStart = boundaryFrom(this.#workspace.bytes, this.#reader, start, 1);
    }
    this.#end = end;
  }

  /** Gives the number of files written. */
  finish(): number {
    this.#close();
    if (this.#length > 0) this.#flush();
    return this.#fileCount;
  }

  #close(): void {
    if (this.#end < 0) return;
    const numbers = this.#numbers;
    numbers[this.#length++] = this.#start;
    numbers[this.#length++] = this.#end;
    numbers[this.#length++] = this.#shrunkStart;
    numbers[this.#length++] = boundaryFrom(this.#workspace.bytes, this.#reader, this.#end, -1);
    if (this.#length === numbers.length) this.#flush();
  }

  #flush(): void {
    const filled = viewBytes(this.#numbers.subarray(0, this.#length));
    this.#workspace.scratch.write(this.#prefix + this.#fileCount++, [filled]);
    this.#length = 0;
  }
}

/** The duplicates in corpus order, given each stretch's number of files. */
export function* readRanges(
  bytes: CorpusBytes,
  scratch: Scratch,
  rangeFiles: readonly number[],
): Generator<Range> {
  let end = -1;
  let shrunkStart = 0;
  let shrunkEnd = 0;
  for (const file of filesOf('ranges', rangeFiles)) {
    const numbers = viewDoubles(scratch.readAll(file));
    for (let at = 0; at < numbers.length; at += RANGE_NUMBERS) {
      if (numbers[at] > end) {
        if (shrunkStart < shrunkEnd) yield toDocumentRange(bytes, shrunkStart, shrunkEnd);
        shrunkStart = numbers[at + 2];
      }
      end = numbers[at + 1];
      shrunkEnd = numbers[at + 3];
    }
  }
  if (shrunkStart < shrunkEnd) yield toDocumentRange(bytes, shrunkStart, shrunkEnd);
}
