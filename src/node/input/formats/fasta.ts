import type { LayoutSink } from '../sink.js';
import { Bases, hasLoneCr, isBlank, isComment, LONE_CR, labelOfHeader } from './bases.js';
import { HeldRecord } from './held-record.js';
import { LineParser, markLength } from './line-parser.js';

const HEADER_MARK = 0x3e;
const MAX_HEADER_BYTES = 2 ** 24;

/** Each record is a document. Its bases stream through, unless a bad one may have to be skipped. */
export class FastaParser extends LineParser {
  readonly #held = this.source.reading.skipsBadRecords
    ? new HeldRecord(this.source.sink)
    : undefined;
  readonly #sink: LayoutSink = this.#held ?? this.source.sink;
  readonly #bases = new Bases();
  #state: 'start' | 'record' | 'skipping' = 'start';
  #lineType: 'header' | 'comment' | 'bases' | undefined;
  #header: Buffer[] = [];
  #headerBytes = 0;

  override push(bytes: Buffer): void {
    super.push(bytes);
    this.#flush();
  }

  override finish(): void {
    super.finish();
    this.#endRecord();
  }

  abandon(): void {
    this.#held?.discard();
  }

  protected take(bytes: Buffer, partStart: number, end: number, ending?: Buffer): void {
    let start = partStart;
    if (!this.isInLine) {
      start += markLength(bytes, start);
      this.#lineType = undefined;
    }
    if (this.#lineType === undefined) {
      if (start === end && !ending) return;
      this.#startLine(start < end ? bytes[start] : 0);
    }
    if (this.#lineType === 'header') {
      this.#takeHeader(bytes.subarray(start, end), ending);
      return;
    }
    if (this.#lineType === 'bases') this.#takeBases(bytes, start, end);
    if (this.#state === 'skipping') return;
    if (this.#lineType === 'comment') this.#sink.markup?.(bytes.subarray(start, end));
    if (ending && this.#sink.markup) {
      this.#flush();
      this.#sink.markup(ending);
    }
  }

  #startLine(first: number): void {
    if (first !== HEADER_MARK) {
      this.#lineType = isComment(first) ? 'comment' : 'bases';
      return;
    }
    this.#endRecord();
    this.#lineType = 'header';
    this.#header = [];
    this.#headerBytes = 0;
  }

  #takeHeader(part: Buffer, ending?: Buffer): void {
    this.#headerBytes += part.length;
    if (this.#headerBytes <= MAX_HEADER_BYTES) this.#header.push(ending ? part : Buffer.from(part));
    if (!ending) return;
    const header = this.#header.length === 1 ? this.#header[0] : Buffer.concat(this.#header);
    if (hasLoneCr(header)) {
      this.#reject(LONE_CR);
    } else if (this.#headerBytes > MAX_HEADER_BYTES) {
      this.#reject('the header is over the limit of 16 MiB');
    } else {
      this.#state = 'record';
      this.#sink.markup?.(header);
      this.#sink.markup?.(ending);
      this.#sink.begin(labelOfHeader(header, this.line, this.source));
    }
  }

  #takeBases(bytes: Buffer, start: number, end: number): void {
    if (this.#state === 'record') {
      const problem = this.#bases.add(bytes, start, end);
      if (problem !== undefined) this.#reject(problem);
    } else if (this.#state === 'start' && !bytes.subarray(start, end).every(isBlank)) {
      this.#reject('a FASTA record must start with a ">" line (--format text reads plain text)');
    }
  }

  #reject(problem: string): void {
    this.source.reject(this.line, problem);
    this.#bases.take();
    this.#held?.discard();
    this.#state = 'skipping';
  }

  #flush(): void {
    if (this.#bases.length > 0) this.#sink.write(this.#bases.take());
  }

  #endRecord(): void {
    if (this.#state === 'record') {
      this.#flush();
      this.#sink.end();
    }
    this.#held?.release();
    this.#state = 'start';
  }
}
