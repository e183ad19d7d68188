import type { ParquetFile } from '../../input/parquet/parquet-file.js';
import type { TokenHeader } from '../../input/tokens/token-header.js';
import type { OutputFile } from '../output-file.js';
import { DocumentWriter } from './document-writer.js';

/** The copy of one file. As it stands it serves text, lines and bytes. */
export class FileCopy {
  protected readonly output: OutputFile;

  constructor(output: OutputFile) {
    this.output = output;
  }

  /** For the next document, which stays. */
  writerOf(_hasCuts: boolean): DocumentWriter {
    return new DocumentWriter(this.output);
  }

  /** The next document goes. */
  drop(): void {}

  /** The markup that lies outside a document that stays. */
  markup(bytes: Uint8Array): void {
    this.output.write(bytes);
  }

  frame(bytes: Uint8Array): void {
    this.output.write(bytes);
  }

  tokenHeader(_header: TokenHeader): void {}

  async endRowGroup(_file: ParquetFile, _group: number): Promise<void> {}

  /** Completes the file. Gives what its owner should know, to follow "the cleaned copy of FILE". */
  finish(): string | undefined {
    return undefined;
  }
}
