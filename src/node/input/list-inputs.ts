import { readdirSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Kind } from '../../text/kind.js';
import type { InputFile } from './input-file.js';
import { checkInputOptions, type InputOptions, isRawFormat } from './options.js';
import { createReport, type InputReport } from './report.js';

export interface ListOptions extends InputOptions {
  /** Folders that are never walked, such as the output. */
  exclude?: string[];
  /** The folder that relative paths start from. Default: the working folder. */
  base?: string;
}

/** It is plain JSON, so slices of `files` can be read on other threads and machines. */
export interface InputList {
  files: InputFile[];
  kind: Kind;
  /** The absolute folder that relative paths start from. */
  base: string;
  /** The listing's notices. Pass it on to `readDocuments`, or merge the readers' reports into it. */
  report: InputReport;
}

/** Lists the files behind `inputs` in a stable order. */
export async function listInputs(inputs: string[], options: ListOptions = {}): Promise<InputList> {
  const { format } = checkInputOptions(options);
  const base = resolve(options.base ?? '');
  const excluded = new Set(options.exclude?.map((path) => resolve(base, path)));
  const files: InputFile[] = [];
  const visit = (path: string, explicit: boolean): void => {
    const location = resolve(base, path);
    const stats = statSync(location);
    if (!stats.isDirectory()) {
      files.push({ path, size: stats.size, modified: stats.mtimeMs, explicit });
      return;
    }
    const names = readdirSync(location).sort();
    if (excluded.has(location) || names.includes('suffixkit.json')) return;
    for (const name of names) visit(join(path, name), false);
  };
  for (const input of inputs) visit(input, true);
  return { files, kind: isRawFormat(format) ? format : 'text', base, report: createReport() };
}
