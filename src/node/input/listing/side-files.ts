// The files that come with a data set and are no part of it, as each publisher lays them out.
import { basename, sep } from 'node:path';
import { peekFile } from '../blocks.js';
import type { InputFile } from '../input-file.js';
import { locate } from '../paths.js';
import { extensionOf, formatOfName, isCompanion } from './file-names.js';
import { kindOfName } from './sniff-kind.js';

/** The records that the Hugging Face client keeps of a download. */
const HUB_RECORD = /(^|[\\/])\.(cache[\\/])?huggingface[\\/](download[\\/]|\.gitignore$)/;
const HUB_DESCRIPTION = /^dataset_(infos?|dict)\.json$/;
const ATTRIBUTES_BYTES = 4096;
const NEVER_TOKENS = /^(idx|csv|tsv|jsonl?|ya?ml|md|py|sh|log|pkl)$/;

/** Whether a file only describes data: README, sums, the records of a download. */
export function isDescription({ path }: InputFile): boolean {
  if (path.includes('huggingface') && HUB_RECORD.test(path)) return true;
  return isCompanion(basename(path)) && kindOfName(path) === undefined;
}

/** Whether the files came from the Hugging Face hub, by its client or by git. */
export function isFromHub(files: readonly InputFile[], base: string): boolean {
  return files.some(({ path }) => {
    const name = basename(path);
    if (name !== '.gitattributes') return HUB_RECORD.test(path) || HUB_DESCRIPTION.test(name);
    return peekFile(locate(base, path), ATTRIBUTES_BYTES).includes('filter=lfs');
  });
}

/** The hub's cache keeps files under their hashes, and their names in a folder of links. */
export function hubCacheOf(files: readonly InputFile[]): string | undefined {
  const blob = /^(.*datasets--[^\\/]+[\\/])blobs[\\/]/;
  return blob.exec(files[0]?.path ?? '')?.[1];
}

/** Dolma keeps scores of its `documents` in a folder `attributes` beside them. They hold no text. */
export function dolmaAttributes(files: readonly InputFile[]): InputFile[] {
  const parentOf = ({ path }: InputFile, folder: string): string | undefined => {
    const at = (sep + path).lastIndexOf(sep + folder + sep);
    return at >= 0 && formatOfName(path)?.startsWith('json') ? path.slice(0, at) : undefined;
  };
  const parents = new Set(files.map((file) => parentOf(file, 'documents')));
  parents.delete(undefined);
  return files.filter((file) => parents.has(parentOf(file, 'attributes')));
}

/** Megatron's `.idx` and Dolma's `.csv.gz` list the documents in the tokens of the same name. */
export function tokenListings(files: readonly InputFile[]): InputFile[] {
  const paths = new Set(
    files.map(({ path }) => path).filter((path) => path.endsWith('.bin') || path.endsWith('.npy')),
  );
  return files.filter(
    ({ path }) =>
      (path.endsWith('.idx') && paths.has(path.replace(/idx$/, 'bin'))) ||
      (path.endsWith('.csv.gz') && paths.has(path.replace(/csv\.gz$/, 'npy'))),
  );
}

export function isNeverTokens({ path }: InputFile): boolean {
  return NEVER_TOKENS.test(extensionOf(path) ?? '');
}
