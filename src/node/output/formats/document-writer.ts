import { writeKept } from '../cuts.js';

export interface Output {
  write(bytes: Uint8Array): void;
}

/** Writes one document less its cuts, from what a `LayoutSink` hears between `begin` and `end`. */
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

  qualities(_bytes: Uint8Array): void {}

  spelledAt(_start: number, _end: number): void {}

  record(_bytes: Uint8Array): void {}

  storedAt(_column: number, _entry: number): void {}

  end(): void {}
}

/** For a record whose document is several strings, each of which is cut on its own. */
export class StringsWriter extends DocumentWriter {
  #bounds: number[] = [];
  /** Where the current string starts in the document, and how far it has come. */
  #start = 0;
  #end = 0;

  override text(bytes: Uint8Array, offset: number, bounds: readonly number[]): void {
    // The line feed between two strings is in neither, so a cut of it changes nothing.
    if (offset < this.#start) return;
    this.#end = offset + bytes.length;
    for (const bound of bounds) this.#bounds.push(bound - this.#start);
  }

  /** Ends the current string. Gives its cuts, as offsets in it, and where it starts and ends. */
  protected endString(): { bounds: number[]; textStart: number; textEnd: number } {
    const ended = { bounds: this.#bounds, textStart: this.#start, textEnd: this.#end };
    this.#bounds = [];
    this.#start = ++this.#end;
    return ended;
  }
}
