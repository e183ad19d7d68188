// Finds a table's header and delimiter. The header is a row that names every wanted column, so a
// title or a "sep=" line above it does no harm.
import { offerFields } from '../formats/records.js';
import { NO_DELIMITER, RowScanner, TAB } from './rows.js';

const SEARCHED_ROWS = 50;
const COMMA = 0x2c;
const SEMICOLON = 0x3b;
const BAR = 0x7c;
const DELIMITERS = { csv: [COMMA, SEMICOLON, TAB, BAR], tsv: [TAB, COMMA, SEMICOLON, BAR] };

export interface Header {
  /** A scanner for the rows below. */
  rows: RowScanner;
  names: string[];
  /** Where each wanted column stands. */
  columns: number[];
  /** The offset after the header's line end. */
  end: number;
}

interface Candidate {
  delimiter: number;
  names: string[];
  end: number;
  /** Whether the next row has as many cells, as a title seldom has. */
  fitsNext: boolean;
}

function* candidates(text: Buffer, format: 'csv' | 'tsv', isWhole: boolean): Generator<Candidate> {
  for (const delimiter of DELIMITERS[format]) {
    const rows = new RowScanner(delimiter, true);
    let last: Candidate | undefined;
    for (let start = 0, count = 0; start < text.length && count < SEARCHED_ROWS; ) {
      start = rows.scan(text, start, isWhole);
      if (start < 0) break;
      if (rows.isBlankFrom(0)) continue;
      count++;
      if (last) yield { ...last, fitsNext: last.names.length === rows.cellCount };
      last = { delimiter, names: rows.texts(), end: start, fitsNext: false };
    }
    if (last) yield last;
  }
}

function loosely(name: string): string {
  return name.normalize().trim().toLowerCase();
}

/** The columns of exactly this name, or else those that differ from it in case and outer spaces. */
function columnsNamed(names: string[], wanted: string): number[] {
  const where = (fits: (name: string) => boolean): number[] =>
    names.flatMap((name, column) => (fits(name) ? [column] : []));
  const exact = where((name) => name === wanted);
  return exact.length > 0 ? exact : where((name) => loosely(name) === loosely(wanted));
}

function filledCount({ names }: Candidate): number {
  return names.filter((name) => name !== '').length;
}

/** The first row that has the names, unless it is a title: then one just below has them better. */
function chooseHeader(named: Candidate[]): Candidate {
  const [first, ...others] = named.sort((a, b) => a.end - b.end || filledCount(b) - filledCount(a));
  const isFuller = (other: Candidate): boolean => filledCount(other) > filledCount(first);
  const mayBeTitle = filledCount(first) === 1 ? first.names.length > 1 : !first.fitsNext;
  return (mayBeTitle && others.find((other) => other.fitsNext && isFuller(other))) || first;
}

/** `text` is the start of the table, or with `isWhole` all of it. A string says what is wrong. */
export function findHeader(
  text: Buffer,
  format: 'csv' | 'tsv',
  wanted: readonly string[],
  isWhole: boolean,
): Header | string {
  const all = [...candidates(text, format, isWhole)];
  const lacks = ({ names }: Candidate, name: string): boolean =>
    columnsNamed(names, name).length === 0;
  const named = all.filter((row) => !wanted.some((name) => lacks(row, name)));
  if (named.length === 0) {
    const regular = all.filter((row) => row.fitsNext && filledCount(row) > 1);
    const [likely] = (regular.length > 0 ? regular : all).sort(
      (a, b) => a.end - b.end || filledCount(b) - filledCount(a),
    );
    const missing = wanted.find((name) => !likely || lacks(likely, name));
    return `has no column ${JSON.stringify(missing)} (${offerFields(likely?.names ?? [], '--field')})`;
  }
  const { delimiter, names, end } = chooseHeader(named);
  const twice = wanted.find((name) => columnsNamed(names, name).length > 1);
  if (twice !== undefined) return `has two columns named ${JSON.stringify(twice)}; rename one`;
  const isLenient = names.length > 1 ? delimiter === TAB : format === 'tsv';
  const rows = new RowScanner(names.length > 1 ? delimiter : NO_DELIMITER, isLenient);
  return { rows, names, end, columns: wanted.map((name) => columnsNamed(names, name)[0]) };
}
