// What each format needs to be written again, beyond its documents.
import type { Reading } from '../../../text/document-label.js';
import { COMMA } from '../../input/json/json-scanner.js';
import { isTableFormat } from '../../input/options.js';
import { headerForCount, type TokenHeader, tokenCountOf } from '../../input/tokens/token-header.js';
import { counted } from '../../words.js';
import type { OutputFile } from '../output-file.js';
import { DocumentWriter } from './document-writer.js';
import { FileCopy } from './file-copy.js';
import { CellWriter, JsonWriter, RecordCopier } from './record-writers.js';
import { FastaWriter, FastqWriter } from './sequence-writers.js';

class FastaCopy extends FileCopy {
  override writerOf(hasCuts: boolean): DocumentWriter {
    return hasCuts ? new FastaWriter(this.output) : super.writerOf(hasCuts);
  }
}

class FastqCopy extends FileCopy {
  override writerOf(): DocumentWriter {
    return new FastqWriter(this.output);
  }
}

class JsonCopy extends FileCopy {
  #hasRecord = false;

  override writerOf(hasCuts: boolean): DocumentWriter {
    this.#hasRecord = true;
    return hasCuts ? new JsonWriter(this.output) : new RecordCopier(this.output);
  }

  /** In an array, the first record that stays loses the comma before it. */
  override markup(bytes: Uint8Array): void {
    super.markup(this.#hasRecord ? bytes : bytes.subarray(bytes.indexOf(COMMA) + 1));
  }
}

class TableCopy extends FileCopy {
  #formulaCount = 0;

  override writerOf(hasCuts: boolean): DocumentWriter {
    if (!hasCuts) return new RecordCopier(this.output);
    return new CellWriter(this.output, () => this.#formulaCount++);
  }

  override finish(): string | undefined {
    if (this.#formulaCount === 0) return undefined;
    return `has a ' before ${counted(this.#formulaCount, 'cell')} that a cut would have made a formula`;
  }
}

/** Keeps the header's count true, and gives tokens of 8 bytes their width back. */
class TokenCopy extends FileCopy {
  #header: TokenHeader | undefined;

  override tokenHeader(header: TokenHeader): void {
    this.#header = header;
    this.output.write(header.bytes);
  }

  override writerOf(hasCuts: boolean): DocumentWriter {
    if (this.#header?.storedWidth !== 8) return super.writerOf(hasCuts);
    return new DocumentWriter({ write: (tokens) => this.#writeWide(tokens) });
  }

  override finish(): undefined {
    const header = this.#header;
    if (!header) return;
    const count = (this.output.offset - header.bytes.length) / header.storedWidth;
    if (count !== tokenCountOf(header)) this.output.replaceStart(headerForCount(header, count));
  }

  #writeWide(tokens: Uint8Array): void {
    const wide = new Uint8Array(2 * tokens.length);
    for (let at = 0; at < tokens.length; at++) wide[2 * at - (at % 4)] = tokens[at];
    this.output.write(wide);
  }
}

export async function createFileCopy(
  { format, header }: Reading,
  output: OutputFile,
): Promise<FileCopy> {
  if (format === 'parquet')
    return new (await import('../parquet/parquet-copy.js')).ParquetCopy(output);
  if (format === 'jsonl' || format === 'json') return new JsonCopy(output);
  if (isTableFormat(format)) return new TableCopy(output);
  if (format === 'fasta') return new FastaCopy(output);
  if (format === 'fastq') return new FastqCopy(output);
  return header ? new TokenCopy(output) : new FileCopy(output);
}
