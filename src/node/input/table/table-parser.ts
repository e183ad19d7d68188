import { CARRIAGE_RETURN, LINE_FEED } from '../../../text/line-ends.js';
import { counted } from '../../words.js';
import { HeldBytesParser } from '../formats/held-bytes-parser.js';
import { countByte, labelOfRecord, STRING_JOINER } from '../formats/records.js';
import { fieldsOf } from '../options.js';
import { badInput } from '../paths.js';
import { findHeader, type Header } from './header.js';

/** The header is looked for in this much of the file. */
const HEADER_BYTES = 2 ** 18;

function countLines(bytes: Buffer): number {
  return countByte(bytes, bytes.at(-1) === CARRIAGE_RETURN ? CARRIAGE_RETURN : LINE_FEED);
}

/** CSV and TSV. Each row below the header is a document, named by the line on which it starts. */
export class TableParser extends HeldBytesParser {
  readonly #fields = fieldsOf(this.source.reading);
  #header: Header | undefined;
  #hasShortRow = false;
  #isAbandoned = false;

  override abandon(): void {
    this.#isAbandoned = true;
    super.abandon();
  }

  protected takeRecords(bytes: Buffer, isLast: boolean): number {
    let start = 0;
    if (!this.#header) {
      const isEnough = isLast || this.#isAbandoned || bytes.length > HEADER_BYTES;
      if (!isEnough || bytes.every((byte) => byte <= 0x20)) return 0;
      this.#header = this.#takeHeader(bytes, isLast);
      start = this.#header.end;
    }
    while (start < bytes.length && !this.source.sink.done) {
      const end = this.#header.rows.scan(bytes, start, isLast);
      if (end < 0) break;
      const row = bytes.subarray(start, end);
      this.#takeRow(this.#header, row, start);
      this.line += countLines(row);
      start = end;
    }
    return start;
  }

  #takeHeader(bytes: Buffer, isLast: boolean): Header {
    const { path, reading, sink } = this.source;
    const wanted = reading.idField ? [...this.#fields, reading.idField] : this.#fields;
    const isWhole = isLast && bytes.length <= HEADER_BYTES;
    const format = reading.format as 'csv' | 'tsv';
    const header = findHeader(bytes.subarray(0, HEADER_BYTES), format, wanted, isWhole);
    if (typeof header === 'string') {
      throw badInput(path, header);
    }
    const top = bytes.subarray(0, header.end);
    sink.frame?.(top);
    this.line += countLines(top);
    return header;
  }

  /** `offset` is where `row` starts in the bytes that were scanned. */
  #takeRow({ rows, names, columns }: Header, row: Buffer, offset: number): void {
    const { source } = this;
    const { sink } = source;
    if (rows.isBlankFrom(0)) {
      sink.frame?.(row);
      return;
    }
    if (rows.problem !== undefined || !rows.isBlankFrom(names.length)) {
      source.reject(this.line, rows.problem ?? `the row has ${this.#cellCounts()}`);
      return;
    }
    if (rows.cellCount < names.length && !this.#hasShortRow) {
      this.#hasShortRow = true;
      source.notify(
        `has a row with ${this.#cellCounts()} (first on line ${this.line}), so the missing cells were read as empty`,
      );
    }
    const textCount = this.#fields.length;
    const id = columns.length > textCount ? rows.text(columns[textCount]).toString() : undefined;
    sink.begin(labelOfRecord(source, this.line, id));
    for (let at = 0; at < textCount; at++) {
      if (at > 0) sink.write(STRING_JOINER);
      const text = rows.text(columns[at]);
      if (text.length > 0) sink.write(text);
      sink.spelledAt?.(rows.startOf(columns[at]) - offset, rows.endOf(columns[at]) - offset);
    }
    sink.record?.(row);
    sink.end();
  }

  #cellCounts(): string {
    const { rows, names } = this.#header as Header;
    return `${counted(rows.cellCount, 'cell')} where the header has ${names.length}`;
  }
}
