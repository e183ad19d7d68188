import { JsonField } from '../json/json-field.js';
import { skipSpace } from '../json/json-scanner.js';
import { unescapeJson } from '../json/json-string.js';
import { DEFAULT_FIELD } from '../options.js';
import { WholeLineParser } from './whole-line-parser.js';

/** Each line is a JSON object, and one of its strings is the document. */
export class JsonLinesParser extends WholeLineParser {
  readonly #field = new JsonField(this.source.reading.field ?? DEFAULT_FIELD);

  protected takeLine(record: Buffer, ending: Buffer): void {
    const { path, reading, sink } = this.source;
    if (skipSpace(record, 0) === record.length) {
      sink.markup?.(record);
      sink.markup?.(ending);
      return;
    }
    const problem = this.#field.find(record);
    if (problem !== undefined) {
      this.source.reject(this.line, problem);
      return;
    }
    const { start, end } = this.#field;
    const spelling = record.subarray(start, end);
    sink.markup?.(record.subarray(0, start));
    sink.begin({ name: path, line: this.line, path, reading });
    unescapeJson(spelling, sink);
    sink.spelling?.(spelling);
    sink.end();
    sink.markup?.(record.subarray(end));
    sink.markup?.(ending);
  }
}
