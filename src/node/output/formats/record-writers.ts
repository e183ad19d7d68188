// JSON and CSV records. Only the strings that were cut change, and every other byte is copied.
import { BACKSLASH } from '../../input/json/json-scanner.js';
import { escapedCharacter, escapeLength } from '../../input/json/json-string.js';
import { QUOTE } from '../../input/table/rows.js';
import { keptOf, writeKept } from '../cuts.js';
import { type Output, StringsWriter } from './document-writer.js';

interface CutString {
  /** Its spelling in the record. */
  start: number;
  end: number;
  /** Its text in the document. */
  textStart: number;
  textEnd: number;
  bounds: number[];
}

/** Two fields lead to one string, so a cut of its second copy would take the first too. */
export class FieldsOverlap extends Error {}

abstract class RecordWriter extends StringsWriter {
  readonly #cut: CutString[] = [];
  readonly #starts = new Set<number>();

  protected abstract writeString(spelling: Uint8Array, string: CutString): void;

  override spelledAt(start: number, end: number): void {
    const string = this.endString();
    if (start === end) return;
    if (this.#starts.has(start)) throw new FieldsOverlap();
    this.#starts.add(start);
    if (string.bounds.length > 0) this.#cut.push({ start, end, ...string });
  }

  override record(bytes: Uint8Array): void {
    let copied = 0;
    for (const string of this.#cut.sort((a, b) => a.start - b.start)) {
      this.output.write(bytes.subarray(copied, string.start));
      this.writeString(bytes.subarray(string.start, string.end), string);
      copied = string.end;
    }
    this.output.write(bytes.subarray(copied));
  }
}

/** A record with no cuts. */
export class RecordCopier extends StringsWriter {
  override record(bytes: Uint8Array): void {
    this.output.write(bytes);
  }
}

/** Cuts a string as it is spelled, so what stays keeps its escapes. */
export class JsonWriter extends RecordWriter {
  protected writeString(spelling: Uint8Array, { bounds }: CutString): void {
    let spelled = 0;
    let offset = 0;
    const spelledBounds = bounds.map((bound) => {
      while (offset < bound) {
        if (spelling[spelled] !== BACKSLASH) {
          spelled++;
          offset++;
          continue;
        }
        const character = escapedCharacter(spelling, spelled);
        spelled += escapeLength(spelling, spelled, character);
        offset += character < 0x80 ? 1 : character < 0x800 ? 2 : character < 0x10000 ? 3 : 4;
      }
      return spelled;
    });
    writeKept(spelling, 0, spelledBounds, this.output);
  }
}

/** What a spreadsheet may take for the start of a formula, with the full-width signs. */
const FORMULA_START = /^(?:\s*[=+\-@＝＋－＠]|[\t\r])/;

/** Cuts a cell's text and quotes it anew. A cut that would lay bare a formula gets a `'` before it. */
export class CellWriter extends RecordWriter {
  readonly #onFormula: () => void;

  constructor(output: Output, onFormula: () => void) {
    super(output);
    this.#onFormula = onFormula;
  }

  protected writeString(spelling: Uint8Array, { textStart, textEnd, bounds }: CutString): void {
    const cell = Buffer.from(spelling);
    const wasQuoted = spelling.length > textEnd - textStart;
    const text = wasQuoted ? Buffer.from(cell.toString().slice(1, -1).replaceAll('""', '"')) : cell;
    let kept = keptOf(text, bounds).toString();
    const keepsItsSign = FORMULA_START.test(text.toString('utf8', 0, bounds[0]).trimStart());
    if (FORMULA_START.test(kept) && !keepsItsSign) {
      kept = `'${kept}`;
      this.#onFormula();
    }
    // An empty cell is quoted, or a row of nothing else would become a blank line.
    const needsQuotes = wasQuoted || kept === '' || kept.charCodeAt(0) === QUOTE;
    this.output.write(Buffer.from(needsQuotes ? `"${kept.replaceAll('"', '""')}"` : kept));
  }
}
