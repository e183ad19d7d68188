// A folder is either a data set in one format, or a tree of text in which any file may turn up.

import { basename } from 'node:path';
import { SuffixkitError } from '../../../base/errors.js';
import type { Kind } from '../../../text/kind.js';
import { counted } from '../../words.js';
import type { InputFile } from '../input-file.js';
import type { InputOptions } from '../options.js';
import { addNotice, type InputReport } from '../report.js';
import { formatOfName, isCompanion } from './file-names.js';
import { kindOfName, sniffKind } from './sniff-kind.js';

export interface Classified {
  files: InputFile[];
  /** Absent if the files fit any kind. */
  kind?: Kind;
}

function isData({ path }: InputFile): boolean {
  return kindOfName(path) !== undefined || !isCompanion(basename(path));
}

/** One notice for many files. */
function notifyOfAll(report: InputReport, files: InputFile[], done: string): void {
  if (files.length === 0) return;
  const { path } = files[0];
  const others = counted(files.length - 1, 'similar file');
  addNotice(
    report,
    path,
    `${files.length > 1 ? `${path} and ${others} were` : `${path} was`} ${done}`,
  );
}

/** Leaves out the files that only describe a data set. */
export function withoutCompanions(files: InputFile[], report: InputReport): InputFile[] {
  const companions = files.filter((file) => !isData(file));
  notifyOfAll(
    report,
    companions,
    'skipped, as no part of the data; --format text reads every file',
  );
  return files.filter(isData);
}

async function kindOfFound(
  file: InputFile,
  base: string,
  options: InputOptions,
): Promise<Kind | undefined> {
  try {
    return kindOfName(file.path) ?? (await sniffKind(file, base, options));
  } catch (error) {
    // The reader reports the file, when its turn comes.
    if (error instanceof SuffixkitError) return 'text';
    throw error;
  }
}

/** The kind of a data set of sequences or tokens. In a tree, the first file already says no. */
async function sharedKind(
  data: InputFile[],
  base: string,
  options: InputOptions,
): Promise<Kind | undefined> {
  let shared: Kind | undefined;
  for (const file of data) {
    const kind = file.size === 0 ? undefined : await kindOfFound(file, base, options);
    shared ??= kind;
    if (kind === 'text' || kind === 'bytes' || (kind && kind !== shared)) return 'text';
  }
  return shared;
}

function assignTextFormats(
  files: InputFile[],
  data: InputFile[],
  options: InputOptions,
  report: InputReport,
): void {
  const names = data.map(({ path }) => formatOfName(path));
  const recordCount = names.filter((name) => name === 'jsonl').length;
  const jsonCount = names.filter((name) => name === 'json').length;
  const otherCount = data.length - recordCount - jsonCount;
  const hasField = options.field !== undefined;
  // Source trees hold `.json` files too, so those count half.
  const wantsRecords = hasField || recordCount + jsonCount / 2 >= otherCount;
  const isAllJson = otherCount === 0;
  const strays: InputFile[] = [];
  for (const file of files) {
    const named = formatOfName(file.path);
    if (wantsRecords && named === 'jsonl') {
      if (hasField || isAllJson) file.format = 'jsonl';
    } else if (!(wantsRecords && named === 'json')) {
      file.format = 'text';
      if (named === 'jsonl' || named === 'fasta' || named === 'fastq') strays.push(file);
    }
  }
  notifyOfAll(
    report,
    strays,
    'read as plain text, like the rest of the folder; to read records, name the files or pass --format',
  );
}

/** Settles the kind of a folder's files, and their formats as far as names can. */
export async function classifyFolder(
  files: InputFile[],
  base: string,
  options: InputOptions,
  report: InputReport,
): Promise<Classified> {
  const data = files.filter(isData);
  const kind = await sharedKind(data, base, options);
  if (kind !== undefined && kind !== 'text')
    return { files: withoutCompanions(files, report), kind };
  assignTextFormats(files, data, options, report);
  return files.some((file) => file.size > 0) ? { files, kind: 'text' } : { files };
}
