import { LineParser } from './line-parser.js';
import { labelOfRecord } from './records.js';

/** Each line is a document, blank ones included. */
export class LinesParser extends LineParser {
  protected take(bytes: Buffer, start: number, end: number, ending?: Buffer): void {
    const { sink } = this.source;
    if (!this.isInLine) sink.begin(labelOfRecord(this.source, this.line));
    if (end > start) sink.write(bytes.subarray(start, end));
    if (!ending) return;
    sink.markup?.(ending);
    sink.end();
  }

  /** Lines are not held, so the part of the last one that was read stays. */
  abandon(): void {
    this.finish();
  }
}
