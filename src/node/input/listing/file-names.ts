// What a file's name says about its content.

import type { Reading } from '../../../text/document-label.js';
import type { Format } from '../options.js';

const COMPRESSED = /\.(gz|gzip|bgzf?|zstd?)$/i;
const DESCRIPTION =
  /^(\.|(readme|licen[sc]e|copying|changelog|citation)\b|(md5|sha\d*)(check)?sum)/i;
/** What Hugging Face and Spark leave beside the data. */
const TOOL_FILE =
  /^((dataset_infos?|dataset_dict)\.json|_SUCCESS|_(common_)?metadata|_(started|committed)_\d+)$/;
const SIDE_FILE = /\.(fai|gzi|dict|md5|sha\d*)$/i;

/** `json` may be JSON Lines or any other JSON, and `bin` and `npy` may or may not be tokens. */
export type NamedFormat = Exclude<Format, 'text' | 'lines' | 'bytes'> | 'bin' | 'npy';

export function hasCompressedName(path: string): boolean {
  return COMPRESSED.test(path);
}

export function compressionOfName(path: string): Reading['compression'] {
  const suffix = COMPRESSED.exec(path)?.[1];
  if (suffix === undefined) return undefined;
  return /^z/i.test(suffix) ? 'zstd' : 'gzip';
}

/** The extension in lower case, under any compression suffix. */
export function extensionOf(path: string): string | undefined {
  // It is asked of every file of a tree, so the expressions see only the end of the path.
  let end = path.length;
  let dot = path.lastIndexOf('.');
  if (end - dot > 2 && COMPRESSED.test(path.slice(dot)))
    [end, dot] = [dot, path.lastIndexOf('.', dot - 1)];
  const extension = dot < 0 ? '' : path.slice(dot + 1, end);
  return /^[a-z0-9]+$/i.test(extension) ? extension.toLowerCase() : undefined;
}

/** The format that the extension names, under any compression suffix. */
export function formatOfName(path: string): NamedFormat | undefined {
  const extension = extensionOf(path);
  switch (extension) {
    case 'fa':
    case 'fna':
    case 'faa':
    case 'ffn':
    case 'frn':
    case 'fas':
    case 'fsa':
    case 'mfa':
    case 'fasta':
      return 'fasta';
    case 'fq':
    case 'fastq':
      return 'fastq';
    case 'jsonl':
    case 'ndjson':
    case 'ldjson':
    case 'jsonlines':
      return 'jsonl';
    case 'parquet':
    case 'pq':
      return 'parquet';
    case 'tsv':
    case 'tab':
      return 'tsv';
    case 'csv':
    case 'npy':
    case 'json':
    case 'bin':
    case 'u16':
    case 'u32':
      return extension;
    default:
      return undefined;
  }
}

/** Whether a file of this name describes a data set and is no part of it: README, `.fai`, sums. */
export function isCompanion(name: string): boolean {
  return DESCRIPTION.test(name) || TOOL_FILE.test(name) || SIDE_FILE.test(name);
}
