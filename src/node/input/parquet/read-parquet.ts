// Each row of a Parquet file is a document, named by its number. Only the wanted columns are read.
import { isUtf8 } from 'node:buffer';
import { ArchiveFault } from '../compression/archive-fault.js';
import { createDecoder } from '../decoders.js';
import { boundsOf } from '../file-part.js';
import type { Source } from '../formats/parser.js';
import { labelOfRecord, offerFields, STRING_JOINER } from '../formats/records.js';
import { fieldsOf } from '../options.js';
import { badInput } from '../paths.js';
import { CellCursor } from './cells.js';
import { type Column, holdsText, nameOf, type Selection, select } from './columns.js';
import type { Value } from './pages.js';
import { ParquetFault, ParquetFile, type ParquetSource } from './parquet-file.js';

/** Takes the share of the rows that has been read, and is awaited. */
type Pause = (share: number) => Promise<void>;

/** A dictionary can make gigabytes of one page, so pauses go by the text and not by pages. */
const PAUSE_BYTES = 2 ** 18;
const BYTES_PER_ROW = 64;
const WHOLE = { number: 0, count: 1 };

/** A stored string as UTF-8. Bytes that do not fit are read as in any other file. */
export function textOf(value: Uint8Array): Uint8Array {
  if (isUtf8(value)) return value;
  const decode = createDecoder('utf-8');
  return Buffer.concat([decode(Buffer.from(value)), decode()]);
}

function idOf(value: Value | undefined, { element }: Column): string | undefined {
  if (value === undefined) return undefined;
  if (typeof value === 'object') {
    if (element.type === 'BYTE_ARRAY') return Buffer.from(textOf(value)).toString();
    const hex = Buffer.from(value).toString('hex');
    const isUuid = element.logical_type?.type === 'UUID';
    return isUuid ? hex.replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-') : hex;
  }
  if (!element.converted_type?.startsWith('UINT')) return String(value);
  return String(BigInt.asUintN(element.type === 'INT64' ? 64 : 32, BigInt(value)));
}

/** The text columns and then the id column, or what is wrong. */
function selectColumns({ columns }: ParquetFile, { reading }: Source): Selection[] | string {
  const selections: Selection[] = [];
  for (const field of fieldsOf(reading)) {
    const selection = select(columns, field);
    if (!selection || !holdsText(selection.column)) {
      const texts = columns.filter(holdsText).map(nameOf);
      const offer =
        texts.length > 0 ? offerFields(texts, '--field') : 'it has no columns of strings';
      return `has no column ${JSON.stringify(field)} that holds strings (${offer})`;
    }
    selections.push(selection);
  }
  if (reading.idField === undefined) return selections;
  const id = select(columns, reading.idField);
  if (id) return [...selections, id];
  return `has no column ${JSON.stringify(reading.idField)} (${offerFields(columns.map(nameOf), '--id-field')})`;
}

class RowReader {
  /** The rows that have been read or passed over. */
  rowCount = 0;
  readonly #source: Source;
  readonly #file: ParquetFile;
  readonly #selections: Selection[];
  readonly #textCount: number;
  #unpausedBytes = 0;
  #isMalformed = false;

  constructor(source: Source, file: ParquetFile, selections: Selection[]) {
    this.#source = source;
    this.#file = file;
    this.#selections = selections;
    this.#textCount = fieldsOf(source.reading).length;
  }

  async readGroup(group: number, pause: Pause): Promise<void> {
    const file = this.#file;
    const { sink } = this.#source;
    const cursors = this.#selections.map((selection) => new CellCursor(file, group, selection));
    for (let left = Number(file.metadata.row_groups[group].num_rows); left > 0; left--) {
      for (const cursor of cursors) if (cursor.needsPage) await cursor.loadPage();
      this.#writeRow(cursors);
      if (this.#unpausedBytes >= PAUSE_BYTES) {
        this.#unpausedBytes = 0;
        await pause(Math.min(1, this.rowCount / Number(file.metadata.num_rows)));
      }
      if (sink.done) return;
    }
    await sink.endRowGroup?.(file, group);
  }

  #writeRow(cursors: CellCursor[]): void {
    const { sink } = this.#source;
    const textCount = this.#textCount;
    const id =
      cursors.length > textCount
        ? idOf(cursors[textCount].take()[0].value, this.#selections[textCount].column)
        : undefined;
    sink.begin(labelOfRecord(this.#source, ++this.rowCount, id));
    let isFirst = true;
    for (let field = 0; field < textCount; field++) {
      for (const { entry, value } of cursors[field].take()) {
        if (!isFirst) sink.write(STRING_JOINER);
        isFirst = false;
        if (value instanceof Uint8Array && value.length > 0) this.#writeText(value);
        sink.storedAt?.(this.#selections[field].column.number, entry);
      }
    }
    sink.end();
    this.#unpausedBytes += BYTES_PER_ROW;
  }

  #writeText(value: Uint8Array): void {
    const { sink, notify } = this.#source;
    const text = textOf(value);
    if (text !== value && !this.#isMalformed) {
      this.#isMalformed = true;
      notify(
        `is not valid UTF-8 (first in row ${this.rowCount}), so the bytes that do not fit were read as Windows-1252`,
      );
    }
    sink.write(text);
    this.#unpausedBytes += text.length;
  }
}

/** Streams the rows into the source's sink. Memory is a page and a dictionary of each column. */
export async function readParquet(
  source: Source,
  stored: ParquetSource,
  pause: Pause,
): Promise<void> {
  // A Parquet file that merely lies in a tree of other files must not stop the reading.
  const isStray = !stored.file.explicit && stored.file.format !== 'parquet';
  let file: ParquetFile | undefined;
  let reader: RowReader | undefined;
  try {
    file = await ParquetFile.open(stored);
    const selections = selectColumns(file, source);
    if (typeof selections === 'string') {
      if (isStray) return source.notify(`was skipped, as it ${selections}`);
      throw badInput(source.path, selections);
    }
    if (isStray)
      source.notify(
        `is Parquet, so only its ${fieldsOf(source.reading)
          .map((name) => JSON.stringify(name))
          .join(' and ')} was read; --field names other columns`,
      );
    reader = new RowReader(source, file, selections);
    const [start, end] = boundsOf(stored.file.part ?? WHOLE, Number(file.metadata.num_rows));
    for (const [group, { num_rows: rows }] of file.metadata.row_groups.entries()) {
      if (source.sink.done || reader.rowCount >= end) break;
      if (reader.rowCount < start) reader.rowCount += Number(rows);
      else await reader.readGroup(group, pause);
    }
  } catch (error) {
    if (!(error instanceof ParquetFault || error instanceof ArchiveFault)) throw error;
    if (isStray && !reader) return source.notify(`was skipped, as ${error.message}`);
    const problem = reader ? `at row ${reader.rowCount + 1}, ${error.message}` : error.message;
    source.reject(undefined, problem, reader ? 'the rest of the file' : 'it');
  } finally {
    file?.close();
  }
}
