// Puts the entries of a column back together as rows.
import type { Selection } from './columns.js';
import { readPages, type Value } from './pages.js';
import { damagedData, type ParquetFile } from './parquet-file.js';

/** One value of a row. A null has none. */
export interface Cell {
  /** Its number among the entries of the column in the row group. */
  entry: number;
  value?: Value;
}

const NULL_CELL: Cell = { entry: -1 };

/** Batches of whole rows. Under a `*` a row has a cell for each element, and otherwise just one. */
async function* readRows(
  file: ParquetFile,
  group: number,
  selection: Selection,
): AsyncGenerator<Cell[][], void> {
  const { column, positions } = selection;
  const { valueLevel, elementLevels } = column;
  const lastStar = positions.lastIndexOf(undefined);
  // An entry of an empty or null list stands for no element.
  const leastLevel = elementLevels[lastStar] ?? 0;
  const current = positions.map(() => 0);
  const isPicked = (position: number | undefined, list: number): boolean =>
    position === undefined || position === current[list];
  const picksSome = positions.some((position) => position !== undefined);
  const completed = (row: Cell[]): Cell[] => (row.length === 0 && lastStar < 0 ? [NULL_CELL] : row);
  let row: Cell[] | undefined;
  let entry = 0;
  for await (const page of readPages(file, group, column)) {
    const { entryCount, repetitionLevels, definitionLevels, values } = page;
    const rows: Cell[][] = [];
    for (let at = 0, valueCount = 0; at < entryCount; at++, entry++) {
      const repetition = repetitionLevels.length > 0 ? repetitionLevels[at] : 0;
      const level = definitionLevels.length > 0 ? definitionLevels[at] : valueLevel;
      const value = level === valueLevel ? values[valueCount++] : undefined;
      if (repetition === 0 || !row) {
        if (row) rows.push(completed(row));
        row = [];
      }
      if (picksSome) {
        if (repetition > 0) current[repetition - 1]++;
        current.fill(0, repetition);
        if (!positions.every(isPicked)) continue;
      }
      if (level >= leastLevel) row.push({ entry, value });
    }
    // The last row may go on in the next page.
    if (rows.length > 0) yield rows;
  }
  if (row) yield [completed(row)];
}

/** The rows of one field in one row group, in turn. It waits only where a page ends. */
export class CellCursor {
  readonly #batches: AsyncGenerator<Cell[][], void>;
  #rows: Cell[][] = [];
  #next = 0;

  constructor(file: ParquetFile, group: number, selection: Selection) {
    this.#batches = readRows(file, group, selection);
  }

  get needsPage(): boolean {
    return this.#next === this.#rows.length;
  }

  async loadPage(): Promise<void> {
    const { value } = await this.#batches.next();
    if (!value) throw damagedData('a column has too few rows');
    this.#rows = value;
    this.#next = 0;
  }

  take(): Cell[] {
    return this.#rows[this.#next++];
  }
}
