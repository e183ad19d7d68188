import { JsonRecord } from '../json/json-record.js';
import { skipSpace } from '../json/json-scanner.js';
import { WholeLineParser } from './whole-line-parser.js';

/** Each line is a JSON object, whose chosen strings are the document. */
export class JsonLinesParser extends WholeLineParser {
  readonly #record = new JsonRecord(this.source.reading);

  protected takeLine(line: Buffer, ending: Buffer): void {
    const { sink } = this.source;
    if (skipSpace(line, 0) === line.length) {
      sink.frame?.(line);
      sink.frame?.(ending);
      return;
    }
    const problem = this.#record.parse(line);
    if (problem !== undefined) {
      this.source.reject(this.line, problem);
      return;
    }
    this.#record.write(this.source, this.line);
    sink.markup?.(ending);
    sink.end();
  }
}
