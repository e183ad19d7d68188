// A folder is either a data set in one format, or a tree of text in which any file may turn up.

import { SuffixkitError } from '../../../base/errors.js';
import type { Kind } from '../../../text/kind.js';
import { firstOfMany } from '../../words.js';
import { peekFile } from '../blocks.js';
import { isParquet } from '../containers.js';
import type { InputFile } from '../input-file.js';
import {
  type Format,
  type InputOptions,
  isRecordFormat,
  isTableFormat,
  isTokenFormat,
} from '../options.js';
import { locate } from '../paths.js';
import { addNotice, type InputReport } from '../report.js';
import { extensionOf, formatOfName, hasCompressedName, type NamedFormat } from './file-names.js';
import {
  dolmaAttributes,
  hubCacheOf,
  isDescription,
  isFromHub,
  isNeverTokens,
  tokenListings,
} from './side-files.js';
import { kindOfName, sniffKind } from './sniff-kind.js';

export interface Classified {
  files: InputFile[];
  /** Absent if the files fit any kind. */
  kind?: Kind;
}

/** One notice for many files. */
function notifyOfAll(report: InputReport, files: InputFile[], done: string): void {
  if (files.length === 0) return;
  const { path } = files[0];
  addNotice(report, path, `${firstOfMany(path, files.length, 'similar file')} ${done}`);
}

function without(files: InputFile[], others: InputFile[]): InputFile[] {
  const excluded = new Set(others);
  return files.filter((file) => !excluded.has(file));
}

/** Gives `data`, and tells of the rest of `files`. */
function keepOnly(data: InputFile[], files: InputFile[], report: InputReport): InputFile[] {
  const done = 'skipped, as no part of the data; --format text reads every file';
  notifyOfAll(report, without(files, data), done);
  return data;
}

/** The files of a folder that `--format` is meant for, as far as their names tell. */
export function withFolderFormat(
  files: InputFile[],
  format: Format,
  report: InputReport,
): InputFile[] {
  if (!isTokenFormat(format) && !isRecordFormat(format)) return files;
  // JSON Lines are told from the descriptions by their content.
  const data = format === 'jsonl' ? files : files.filter((file) => !isDescription(file));
  const others = isTokenFormat(format) ? data.filter(isNeverTokens) : dolmaAttributes(data);
  return keepOnly(without(data, others), files, report);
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

/** A shard such as `part-0.gz` does not say what it holds, so it is looked into like a `.json`. */
function likelyFormat({ path }: InputFile): NamedFormat | undefined {
  const isBare = hasCompressedName(path) && !/^[a-z]/.test(extensionOf(path) ?? '');
  return isBare ? 'json' : formatOfName(path);
}

/** Hive and the hub's cache leave Parquet files with no extension. A tree fails at its first file. */
function isBareParquet(data: InputFile[], base: string): boolean {
  const isBare = ({ path }: InputFile): boolean => extensionOf(path) === undefined;
  return (
    data.length > 0 &&
    data.every(isBare) &&
    data.every(({ path }) => isParquet(peekFile(locate(base, path), 8)))
  );
}

function countNamed(data: InputFile[], ...formats: NamedFormat[]): number {
  return data.filter((file) => formats.includes(likelyFormat(file) as NamedFormat)).length;
}

/** A file that is left without a format has it chosen by its content. */
function assignTextFormats(
  files: InputFile[],
  data: InputFile[],
  options: InputOptions,
  report: InputReport,
): void {
  const sureCount = countNamed(data, 'jsonl', 'parquet');
  const maybeCount = countNamed(data, 'json', 'csv', 'tsv');
  const otherCount = data.length - sureCount - maybeCount;
  const tableCount = countNamed(data, 'csv', 'tsv');
  const hasField = options.field !== undefined;
  // Source trees hold `.json` files too, so those count half.
  const wantsRecords =
    hasField || sureCount + (maybeCount - tableCount) / 2 >= otherCount + tableCount;
  const isAllJson = otherCount + tableCount === 0;
  const asText: InputFile[] = [];
  const asRecords: InputFile[] = [];
  for (const file of files) {
    const named = likelyFormat(file);
    if (named === 'jsonl' && wantsRecords) {
      if (hasField || isAllJson) file.format = 'jsonl';
      else asRecords.push(file);
    } else if (named === 'parquet' && sureCount >= otherCount) {
      file.format = 'parquet';
    } else if (isTableFormat(named) && hasField && tableCount === data.length) {
      file.format = named;
    } else if (
      hasField ? named === undefined && isDescription(file) : !(wantsRecords && named === 'json')
    ) {
      file.format = 'text';
      const isStray = named === 'jsonl' || named === 'fasta' || named === 'fastq';
      const isLikelyData = (named === 'json' || isTableFormat(named)) && maybeCount >= otherCount;
      if (isStray || (isLikelyData && !isDescription(file))) asText.push(file);
    }
  }
  notifyOfAll(
    report,
    asText,
    'read as plain text, like the rest of the folder; to read records, name the files or pass --format or --field',
  );
  notifyOfAll(
    report,
    asRecords,
    'taken for JSON Lines, of which only the "text" field is read; --field names another, and --format text reads it all',
  );
}

/** Settles the kind of a folder's files, and their formats as far as names can. */
export async function classifyFolder(
  found: InputFile[],
  base: string,
  options: InputOptions,
  report: InputReport,
): Promise<Classified> {
  const described = found.filter((file) => !isDescription(file));
  const candidates = without(described, tokenListings(described));
  const kind = await sharedKind(candidates, base, options);
  if (kind !== undefined && kind !== 'text')
    return { files: keepOnly(candidates, found, report), kind };

  const cache = hubCacheOf(found);
  if (cache !== undefined) {
    addNotice(
      report,
      cache,
      `${cache} is a Hugging Face cache, whose files have their names only in a folder under ${cache}snapshots; name that folder`,
    );
  }
  const recordCount = countNamed(described, 'parquet', 'jsonl', 'json', 'csv', 'tsv');
  const isDataSet = recordCount > 0 && 2 * recordCount >= described.length;
  const attributes = isDataSet ? dolmaAttributes(described) : [];
  const data = without(described, attributes);
  const isPublished = isDataSet
    ? 2 * countNamed(data, 'parquet') >= data.length ||
      attributes.length > 0 ||
      isFromHub(found, base)
    : isBareParquet(data, base);
  const files = isPublished ? keepOnly(data, found, report) : found;
  assignTextFormats(files, data, options, report);
  if (isPublished && !isDataSet) for (const file of files) file.format = 'parquet';
  return files.some((file) => file.size > 0) ? { files, kind: 'text' } : { files };
}
