import { fstatSync, realpathSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { checkInteger } from '../../../base/arguments.js';
import { SuffixkitError } from '../../../base/errors.js';
import { type Kind, widthOfKind } from '../../../text/kind.js';
import { readOrFail } from '../../file-errors.js';
import { type InputFile, regularFile } from '../input-file.js';
import {
  checkInputOptions,
  type Format,
  type InputOptions,
  isRawFormat,
  isTokenFormat,
} from '../options.js';
import { isStandardInput, locate, shownPath, systemPath } from '../paths.js';
import { addNotice, createReport, type InputReport } from '../report.js';
import { megatronFormat } from '../tokens/megatron.js';
import { type Classified, classifyFolder, withFolderFormat } from './classify-folder.js';
import { formatOfName } from './file-names.js';
import { kindOfName, sniffKind } from './sniff-kind.js';

export interface ListOptions extends InputOptions {
  /** Folders that are never walked, such as the output. */
  exclude?: string[];
  /** The folder that relative paths start from. Default: the working folder. */
  base?: string;
  /** Results are wanted as the lines of standard input arrive. */
  isLive?: boolean;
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

const KIND_NAMES = {
  text: 'text',
  dna: 'sequences',
  bytes: 'binary data',
  u16: 'u16 tokens',
  u32: 'u32 tokens',
} as const;

function kindOfFormat(format: Format): Kind {
  if (isRawFormat(format)) return format;
  return format === 'fasta' || format === 'fastq' ? 'dna' : 'text';
}

function checkInputs(inputs: readonly string[]): void {
  if (inputs.includes('')) throw new TypeError('the path of an input is empty');
  if (inputs.filter(isStandardInput).length > 1) {
    throw new RangeError('standard input is named twice, and it can be read only once');
  }
}

/** Returns nothing for a folder. */
function namedFile(path: string, base: string): InputFile | undefined {
  const stats = readOrFail(shownPath(path), () =>
    isStandardInput(path) ? fstatSync(0) : statSync(systemPath(locate(base, path))),
  );
  const stream = { path, size: 0, modified: 0, explicit: true };
  if (isStandardInput(path)) return { ...stream, pipe: { descriptor: 0 } };
  if (stats.isDirectory()) return undefined;
  if (!stats.isFile()) return { ...stream, pipe: {} };
  return regularFile(path, stats, true);
}

/** A folder that does not exist yet cannot turn up in a walk. */
function realPaths(paths: string[], base: string): Set<string> {
  const real = new Set<string>();
  for (const path of paths) {
    try {
      real.add(realpathSync.native(locate(base, path)));
    } catch {}
  }
  return real;
}

async function classifyNamed(
  file: InputFile,
  base: string,
  options: InputOptions,
): Promise<Classified> {
  if (formatOfName(file.path) === 'jsonl') file.format = 'jsonl';
  const kind = kindOfName(file.path) ?? (await sniffKind(file, base, options));
  return { files: [file], kind };
}

function withFormat(files: InputFile[], format: Format): Classified {
  for (const file of files) file.format = format;
  return { files, kind: kindOfFormat(format) };
}

/** No option is passed over in silence, and no `.idx` is contradicted. */
function checkOptionsApply({ files, kind, base, report }: InputList, options: InputOptions): void {
  if (files.length === 0) return;
  const { path } = files[0];
  const holds = `${shownPath(path)} holds ${KIND_NAMES[kind]}`;
  if (kind !== 'text' && (options.field ?? options.idField) !== undefined) {
    addNotice(
      report,
      path,
      `${holds}, so ${options.field ? '--field' : '--id-field'} did not apply`,
    );
  }
  if (options.separator !== undefined) {
    if (!isTokenFormat(kind)) {
      throw new RangeError(`separator applies to tokens, but ${holds}; give --format u16 or u32`);
    }
    checkInteger('separator', options.separator, 0, 256 ** widthOfKind(kind) - 1);
  }
  for (const file of isTokenFormat(kind) ? files : []) {
    const declared = megatronFormat(file, base) ?? kind;
    if (declared === kind) continue;
    throw new SuffixkitError(
      'BAD_INPUT',
      `${file.path} holds ${declared} tokens, as its .idx says, and not ${kind}; leave --format out`,
    );
  }
}

/**
 * Lists the files behind `inputs` in a stable order, and finds the kind that they make together.
 * It costs one `stat` a file, and a look at the start of each file that was named.
 */
export async function listInputs(inputs: string[], options: ListOptions = {}): Promise<InputList> {
  checkInputs(inputs);
  const checked = checkInputOptions(options);
  const format = checked.format as Format | undefined;
  const base = resolve(options.base ?? '');
  const report = createReport();
  const excluded = realPaths(options.exclude ?? [], base);

  async function classify(path: string, file: InputFile | undefined): Promise<Classified> {
    if (options.isLive && file?.pipe?.descriptor === 0) {
      await (await import('../live-input.js')).takeLiveHead(file);
    }
    if (file) return format ? withFormat([file], format) : classifyNamed(file, base, checked);
    const { walkFolder } = await import('./walk-folder.js');
    const files = walkFolder(
      path,
      base,
      { excluded, gitignore: checked.gitignore ?? true },
      report,
    );
    if (!format) return classifyFolder(files, base, checked, report);
    return withFormat(withFolderFormat(files, format, report), format);
  }

  // A mistyped path is reported before anything waits for a pipe.
  const named = inputs.map((path) => namedFile(path, base));
  const groups: InputFile[][] = [];
  let first: { path: string; kind: Kind } | undefined;
  for (const [at, path] of inputs.entries()) {
    const { files, kind } = await classify(path, named[at]);
    groups.push(files);
    if (kind === undefined) continue;
    first ??= { path, kind };
    if (kind === first.kind) continue;
    throw new SuffixkitError(
      'BAD_INPUT',
      `${shownPath(first.path)} holds ${KIND_NAMES[first.kind]} but ${shownPath(path)} holds ${KIND_NAMES[kind]}; give them separately, or read both one way with --format`,
    );
  }
  const kind = first?.kind ?? kindOfFormat(format ?? 'text');
  const list = { files: groups.flat(), kind, base, report };
  checkOptionsApply(list, checked);
  return list;
}
