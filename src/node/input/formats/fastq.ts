import type { DocumentLabel } from '../../../text/document-label.js';
import { Bases, hasLoneCr, isBlank, isComment, LONE_CR, labelOfHeader } from './bases.js';
import { WholeLineParser } from './whole-line-parser.js';

const HEADER_MARK = 0x40;
const SEPARATOR_MARK = 0x2b;

/**
 * Each record is a document. A quality line may start with any sign, so only their number says
 * where the qualities end. They may be wrapped if the bases are.
 */
export class FastqParser extends WholeLineParser {
  readonly #bases = new Bases();
  #expects: 'header' | 'bases' | 'qualities' = 'header';
  /** From a fault to the next sound record. Further faults on the way are the same one. */
  #isLost = false;
  #label: DocumentLabel = {};
  #headerLine = 0;
  #baseLines = 0;
  #qualityCount = 0;
  /** Kept only for a sink that wants them. */
  #layout?: { header: Buffer; separator: Buffer[]; qualities: Buffer[] };

  override finish(): void {
    super.finish();
    if (this.#expects === 'qualities' && this.#bases.length === 0) this.#emit(Buffer.alloc(0));
    if (this.#expects !== 'header') this.#reject('the FASTQ record is cut off', this.#headerLine);
  }

  protected takeLine(line: Buffer, ending: Buffer): void {
    let problem: string | undefined;
    if (this.#expects === 'header') problem = this.#takeHeader(line, ending);
    else if (this.#expects === 'bases') problem = this.#takeBases(line, ending);
    else problem = this.#takeQualities(line, ending);
    if (problem === undefined) return;
    this.#reject(problem, this.line);
    // If lines are missing, this one may start the next record.
    if (line[0] === HEADER_MARK) this.#takeHeader(line, ending);
  }

  #takeHeader(line: Buffer, ending: Buffer): string | undefined {
    const { sink } = this.source;
    if (line[0] !== HEADER_MARK) {
      if (!isComment(line[0]) && !line.every(isBlank)) {
        return 'a FASTQ record must start with an "@" line';
      }
      if (!this.#isLost) sink.markup?.(Buffer.concat([line, ending]));
      return undefined;
    }
    if (hasLoneCr(line)) return LONE_CR;
    this.#label = labelOfHeader(line, this.line, this.source);
    this.#headerLine = this.line;
    this.#baseLines = 0;
    this.#qualityCount = 0;
    this.#expects = 'bases';
    if (sink.markup) {
      this.#layout = { header: Buffer.concat([line, ending]), separator: [ending], qualities: [] };
    }
    return undefined;
  }

  #takeBases(line: Buffer, ending: Buffer): string | undefined {
    if (line[0] === HEADER_MARK) return 'the FASTQ record before this line has no "+" line';
    if (line[0] !== SEPARATOR_MARK) {
      if (line.length > 0) this.#baseLines++;
      return this.#bases.add(line, 0, line.length);
    }
    this.#layout?.separator.push(Buffer.from(line), ending);
    this.#expects = 'qualities';
    return undefined;
  }

  #takeQualities(line: Buffer, ending: Buffer): string | undefined {
    const baseCount = this.#bases.length;
    if (baseCount === 0 && line[0] === HEADER_MARK) {
      this.#emit(ending);
      return this.#takeHeader(line, ending);
    }
    let length = line.length;
    while (length > 0 && isBlank(line[length - 1])) length--;
    this.#qualityCount += length;
    this.#layout?.qualities.push(Buffer.from(line.subarray(0, length)));
    if (this.#qualityCount === baseCount) {
      this.#emit(ending);
    } else if (this.#qualityCount > baseCount || (this.#baseLines === 1 && length > 0)) {
      return `the FASTQ record has ${baseCount} bases but ${this.#qualityCount} qualities`;
    }
    return undefined;
  }

  #emit(ending: Buffer): void {
    const { sink } = this.source;
    const layout = this.#layout;
    if (layout) sink.markup?.(layout.header);
    sink.begin(this.#label);
    if (this.#bases.length > 0) sink.write(this.#bases.take());
    if (layout) {
      sink.markup?.(Buffer.concat(layout.separator));
      sink.qualities?.(Buffer.concat(layout.qualities));
    }
    sink.end();
    sink.markup?.(ending);
    this.#expects = 'header';
    this.#isLost = false;
  }

  #reject(problem: string, line: number): void {
    if (!this.#isLost) this.source.reject(line, problem);
    this.#isLost = true;
    this.#expects = 'header';
    this.#bases.take();
  }
}
