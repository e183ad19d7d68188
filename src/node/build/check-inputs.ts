// What a build refuses to read, and what it refuses to add to an index.
import { realpathSync } from 'node:fs';
import { relative, resolve, sep } from 'node:path';
import { SuffixkitError } from '../../base/errors.js';
import type { Layout } from '../../search/shard/shard-format.js';
import { type Kind, widthOfKind } from '../../text/kind.js';
import type { InputFile } from '../input/input-file.js';
import { type InputList, listInputs } from '../input/listing/list-inputs.js';
import type { InputOptions } from '../input/options.js';
import { STANDARD_INPUT, shownPath } from '../input/paths.js';
import { addNotice, describeReport, nothingFound } from '../input/report.js';
import { batchesByShard, type Manifest } from '../store/manifest.js';
import { isIndex, openShards } from '../store/stored-index.js';
import { labelRuns } from '../update/find-pieces.js';
import { isIndexPart } from './folder/index-writer.js';

const FORMAT_FLAGS: Record<Kind, string> = {
  text: 'text, lines or jsonl',
  dna: 'fasta or fastq',
  bytes: 'bytes',
  u16: 'u16',
  u32: 'u32',
};

export function isPartOfOutput(input: string, folder: string): boolean {
  try {
    const [first] = relative(folder, realpathSync.native(input)).split(sep);
    return input !== STANDARD_INPUT && (first === '' || isIndexPart(first));
  } catch {
    return false;
  }
}

/** Lists the inputs without the output `folder`, which `index * -o x` names on its second run. */
export async function listBuildInputs(
  inputs: string[],
  folder: string,
  options: InputOptions,
): Promise<InputList> {
  const own = new Set(inputs.filter((input) => isPartOfOutput(input, folder)));
  const others = inputs.filter((input) => !own.has(input));
  if (others.length === 0) {
    throw new SuffixkitError(
      'BAD_INPUT',
      `${inputs[0]} is both the input and the output; choose another output`,
    );
  }
  const list = await listInputs(others, { ...options, exclude: [folder] });
  const index = list.files.find(
    (file) =>
      file.explicit && !file.pipe && !options.format && list.kind === 'bytes' && isIndex(file.path),
  );
  if (index) {
    throw new SuffixkitError(
      'BAD_INPUT',
      `${index.path} is an index, so it cannot be read as input; name the files that it was built from`,
    );
  }
  for (const input of own)
    addNotice(list.report, input, `${input} is the output, so it was not read`);
  return list;
}

export function noDocuments(inputs: string[], { report }: InputList): SuffixkitError {
  const where = inputs.length === 1 ? shownPath(inputs[0]) : 'the inputs';
  return nothingFound(
    `found no documents in ${where}, so nothing was written`,
    describeReport(report),
  );
}

/** The paths of those of `files` that have documents in the index. It reads all the labels. */
export function alreadyIndexed(
  folder: string,
  manifest: Manifest,
  base: string,
  files: readonly InputFile[],
): string[] {
  const paths = new Map(files.map(({ path }) => [resolve(base, path), path]));
  const batches = batchesByShard(manifest);
  const found = new Set<string>();
  const { corpus, close } = openShards(folder, manifest);
  try {
    let last: string | undefined;
    for (const { shardIndex, first, past, label } of paths.size > 0 ? labelRuns(corpus) : []) {
      const removed = corpus.removedIn(shardIndex);
      if (label.path === undefined || (first > 0 && label.path === last)) continue;
      if (removed.leftBefore(first) === removed.leftBefore(past)) continue;
      last = label.path;
      const path = paths.get(resolve(batches[shardIndex].base, label.path));
      if (path !== undefined) found.add(path);
    }
  } finally {
    close();
  }
  return [...found];
}

export function checkSameKind(path: string, indexKind: Kind, inputKind: Kind): void {
  if (indexKind === inputKind) return;
  throw new SuffixkitError(
    'INDEX_MISMATCH',
    `cannot append ${inputKind} to ${path}, which holds ${indexKind}; read the input with --format ${FORMAT_FLAGS[indexKind]}, or build another index`,
  );
}

/** An append keeps the layout of the index that it extends, unless `compact` asks for the other. */
export function chooseLayout(
  path: string,
  kind: Kind,
  compact: boolean | undefined,
  extended: Manifest | undefined,
): Layout {
  const asked = compact ? 'compact' : 'plain';
  const layout = extended ? (extended.layout ?? 'plain') : asked;
  if (compact && widthOfKind(kind) > 1) {
    throw new SuffixkitError(
      'BAD_INPUT',
      `${kind} tokens cannot have a compact index, which counts at most 256 different symbols; leave out --compact`,
    );
  }
  if (compact !== undefined && layout !== asked) {
    throw new SuffixkitError(
      'INDEX_MISMATCH',
      `cannot append ${asked} shards to ${path}, which is ${layout}; append without choosing a layout, or build the index again`,
    );
  }
  return layout;
}
