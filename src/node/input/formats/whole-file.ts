import { LINE_FEED } from '../../../text/line-ends.js';
import { isRawFormat } from '../options.js';
import type { Parser, Source } from './parser.js';
import { countByte } from './records.js';

/** Text, bytes and tokens: the file is one document. */
export class WholeFileParser implements Parser {
  /** Only a damaged archive is reported by its line, so only compressed text is counted. */
  line: number | undefined;
  readonly #source: Source;

  constructor(source: Source) {
    const { path, reading, sink } = source;
    this.#source = source;
    if (reading.compression && !isRawFormat(reading.format)) this.line = 1;
    sink.begin({ name: path, path, reading });
  }

  push(bytes: Buffer): void {
    this.#source.sink.write(bytes);
    if (this.line !== undefined) this.line += countByte(bytes, LINE_FEED);
  }

  finish(): void {
    this.#source.sink.end();
  }

  abandon(): void {
    this.finish();
  }
}
