import type { DocumentLabel } from '../../../text/document-label.js';
import type { LayoutSink } from '../sink.js';

/** Keeps a record from its sink until it has proved sound, since a sink cannot take one back. */
export class HeldRecord implements LayoutSink {
  readonly markup: LayoutSink['markup'];
  readonly #sink: LayoutSink;
  #calls: (() => void)[] = [];

  constructor(sink: LayoutSink) {
    this.#sink = sink;
    if (sink.markup) this.markup = (bytes) => this.#hold('markup', bytes);
  }

  begin(label: DocumentLabel): void {
    this.#calls.push(() => this.#sink.begin(label));
  }

  write(bytes: Uint8Array): void {
    this.#hold('write', bytes);
  }

  end(): void {
    this.#calls.push(() => this.#sink.end());
  }

  release(): void {
    for (const call of this.#calls.splice(0)) call();
  }

  discard(): void {
    this.#calls = [];
  }

  #hold(method: 'write' | 'markup', bytes: Uint8Array): void {
    const copy = Buffer.from(bytes);
    this.#calls.push(() => this.#sink[method]?.(copy));
  }
}
