// A Parquet file is copied a row group at a time, once the edits of that group are known. A column
// that they leave alone is copied byte for byte.
import type { Column } from '../../input/parquet/columns.js';
import { chunkOf, readPages } from '../../input/parquet/pages.js';
import { MAGIC, type ParquetFile } from '../../input/parquet/parquet-file.js';
import { type DocumentWriter, type Output, StringsWriter } from '../formats/document-writer.js';
import { FileCopy } from '../formats/file-copy.js';
import { FieldsOverlap } from '../formats/record-writers.js';
import { Footer, type PlacedChunk } from './footer.js';
import { writeChunk } from './write-chunk.js';

const COPIED_BYTES = 2 ** 20;

/** By column and then by entry: the cuts of a string. */
type GroupCuts = Map<number, Map<number, number[]>>;

/** Writes nothing yet, and notes the cuts of one row. */
class RowCuts extends StringsWriter {
  readonly #cuts: GroupCuts;
  readonly #seen = new Set<string>();

  constructor(output: Output, cuts: GroupCuts) {
    super(output);
    this.#cuts = cuts;
  }

  override storedAt(column: number, entry: number): void {
    const { bounds, textStart, textEnd } = this.endString();
    if (textStart === textEnd) return;
    if (this.#seen.has(`${column} ${entry}`)) throw new FieldsOverlap();
    this.#seen.add(`${column} ${entry}`);
    if (bounds.length === 0) return;
    this.#cuts.set(column, (this.#cuts.get(column) ?? new Map()).set(entry, bounds));
  }
}

export class ParquetCopy extends FileCopy {
  readonly #cuts: GroupCuts = new Map();
  #isKept: boolean[] = [];
  #footer: Footer | undefined;

  override writerOf(hasCuts: boolean): DocumentWriter {
    this.#isKept.push(true);
    return hasCuts ? new RowCuts(this.output, this.#cuts) : new StringsWriter(this.output);
  }

  override drop(): void {
    this.#isKept.push(false);
  }

  override async endRowGroup(file: ParquetFile, group: number): Promise<void> {
    if (!this.#footer) this.output.write(MAGIC);
    this.#footer ??= new Footer(file.footer);
    const rowCount = this.#isKept.filter(Boolean).length;
    const chunks: PlacedChunk[] = [];
    for (const column of rowCount > 0 ? file.columns : []) {
      chunks.push(await this.#writeColumn(file, group, column, rowCount < this.#isKept.length));
    }
    if (rowCount > 0) this.#footer.addRowGroup(group, rowCount, chunks);
    this.#cuts.clear();
    this.#isKept = [];
  }

  override finish(): undefined {
    if (this.#footer) this.output.write(this.#footer.encode());
  }

  async #writeColumn(
    file: ParquetFile,
    group: number,
    column: Column,
    losesRows: boolean,
  ): Promise<PlacedChunk> {
    const { output } = this;
    const source = chunkOf(file, group, column);
    const place = { sourceStart: source.start, start: output.offset };
    const edits = { isKept: this.#isKept, cuts: this.#cuts.get(column.number) };
    if (losesRows || edits.cuts) {
      const pages = readPages(file, group, column);
      const written = await writeChunk(pages, column, source.metadata.codec, edits, output);
      return { ...place, end: output.offset, written };
    }
    for (let at = source.start; at < source.end; at += COPIED_BYTES) {
      output.write(file.read(at, Math.min(at + COPIED_BYTES, source.end)));
    }
    return { ...place, end: output.offset };
  }
}
