// What a file's name says about its content.
import type { Format } from '../options.js';

const COMPRESSED = /\.(gz|gzip|bgzf?|zstd?)$/i;
const EXTENSION = /\.([a-z0-9]+)(?:\.(?:gz|gzip|bgzf?|zstd?))?$/i;
const DESCRIPTION =
  /^(\.|(readme|licen[sc]e|copying|changelog|citation)\b|(md5|sha\d*)(check)?sum)/i;
const SIDE_FILE = /\.(fai|gzi|dict|md5|sha\d*)$/i;

/** `json` may or may not be JSON Lines, and `bin` may or may not be binary. */
export type NamedFormat = Exclude<Format, 'text' | 'lines' | 'bytes'> | 'json' | 'bin';

export function hasCompressedName(path: string): boolean {
  return COMPRESSED.test(path);
}

/** The format that the extension names, under any compression suffix. */
export function formatOfName(path: string): NamedFormat | undefined {
  const extension = EXTENSION.exec(path)?.[1].toLowerCase();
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
  return DESCRIPTION.test(name) || SIDE_FILE.test(name);
}
