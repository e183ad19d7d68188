import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Kind } from '../../text/kind.js';
import type { InputFile } from './input-file.js';
import { type InputOptions, isRawFormat } from './options.js';
import type { InputReport } from './report.js';
import type { DocumentSink } from './sink.js';

export interface ReadOptions extends InputOptions {
  /** The folder that relative paths start from. Default: the working folder. */
  base?: string;
}

/** Streams the documents of `files`, which may be any slice of a listing, into `sink`. */
export async function readDocuments(
  files: readonly InputFile[],
  kind: Kind,
  options: ReadOptions,
  sink: DocumentSink,
  report: InputReport,
): Promise<void> {
  for (const { path } of files) {
    if (sink.done) return;
    const bytes = readFileSync(resolve(options.base ?? '', path));
    sink.begin({ name: path, path, reading: { format: isRawFormat(kind) ? kind : 'text' } });
    sink.write(isRawFormat(kind) ? bytes : Buffer.from(bytes.toString()));
    sink.end();
    report.bytesRead += bytes.length;
    await sink.drain?.();
  }
}
