// How each format writes one document less its cuts.

import { BACKSLASH } from '../input/json/json-scanner.js';
import { escapedCharacter, escapeLength } from '../input/json/json-string.js';
import type { Format } from '../input/options.js';
import { writeKept } from './cuts.js';

interface Output {
  write(bytes: Uint8Array): void;
}

/** Takes what a `LayoutSink` hears between a document's `begin` and `end`. */
export class DocumentWriter {
  protected readonly output: Output;

  constructor(output: Output) {
    this.output = output;
  }

  /** `bytes` start at `offset` in the document, and `bounds` are the cuts among them. */
  text(bytes: Uint8Array, offset: number, bounds: readonly number[]): void {
    writeKept(bytes, offset, bounds, this.output);
  }

  markup(bytes: Uint8Array): void {
    this.output.write(bytes);
  }

  /** Bytes that run parallel to the whole text: its spelling in JSON, or its qualities. */
  parallel(_bytes: Uint8Array): void {}

  end(): void {}
}

class FastqWriter extends DocumentWriter {
  readonly #bounds: number[] = [];

  override text(bytes: Uint8Array, offset: number, bounds: readonly number[]): void {
    super.text(bytes, offset, bounds);
    for (const bound of bounds) this.#bounds.push(bound);
  }

  override parallel(qualities: Uint8Array): void {
    writeKept(qualities, 0, this.#bounds, this.output);
  }
}

/** Cuts the string as it is spelled, so what stays keeps its escapes. */
class JsonWriter extends DocumentWriter {
  readonly #bounds: number[] = [];

  override text(_bytes: Uint8Array, _offset: number, bounds: readonly number[]): void {
    for (const bound of bounds) this.#bounds.push(bound);
  }

  override parallel(spelling: Uint8Array): void {
    let spelled = 0;
    let offset = 0;
    const spelledBounds = this.#bounds.map((bound) => {
      while (offset < bound) {
        if (spelling[spelled] !== BACKSLASH) {
          spelled++;
          offset++;
          continue;
        }
        const character = escapedCharacter(spelling, spelled);
        spelled += escapeLength(spelling, spelled, character);
        offset += character < 0x80 ? 1 : character < 0x800 ? 2 : character < 0x10000 ? 3 : 4;
      }
      return spelled;
    });
    writeKept(spelling, 0, spelledBounds, this.output);
  }
}

/** Wraps the bases anew at the width of their first line, since `faidx` needs even lines. */
class FastaWriter extends DocumentWriter {
  #width = Number.POSITIVE_INFINITY;
  #lineEnd: Uint8Array = Buffer.from('\n');
  #basesSeen = 0;
  #column = 0;
  #isInComment = false;
  readonly #comments: Uint8Array[] = [];

  override text(bytes: Uint8Array, offset: number, bounds: readonly number[]): void {
    this.#basesSeen += bytes.length;
    writeKept(bytes, offset, bounds, { write: (bases) => this.#wrap(bases) });
  }

  override markup(bytes: Uint8Array): void {
    const endsLine = bytes.at(-1) === 0x0a;
    if (this.#isInComment || (bytes.length > 0 && !endsLine)) {
      this.#comments.push(Buffer.from(bytes));
      this.#isInComment = !endsLine;
    } else if (endsLine && this.#basesSeen > 0 && this.#width > this.#basesSeen) {
      this.#width = this.#basesSeen;
      this.#lineEnd = Buffer.from(bytes);
    }
  }

  override end(): void {
    if (this.#column > 0) this.output.write(this.#lineEnd);
    for (const comment of this.#comments) this.output.write(comment);
  }

  #wrap(bases: Uint8Array): void {
    for (let start = 0; start < bases.length; ) {
      if (this.#column === this.#width) {
        this.output.write(this.#lineEnd);
        this.#column = 0;
      }
      const length = Math.min(bases.length - start, this.#width - this.#column);
      this.output.write(bases.subarray(start, start + length));
      this.#column += length;
      start += length;
    }
  }
}

export function createDocumentWriter(
  format: Format,
  hasCuts: boolean,
  output: Output,
): DocumentWriter {
  if (format === 'jsonl') return new JsonWriter(output);
  if (format === 'fastq') return new FastqWriter(output);
  return format === 'fasta' && hasCuts ? new FastaWriter(output) : new DocumentWriter(output);
}
