// Which file each document came from, and where its cleaned copy goes.
import { accessSync, constants, type Stats, statSync } from 'node:fs';
import { basename, dirname, relative, resolve } from 'node:path';
import { SuffixkitError } from '../../base/errors.js';
import type { Corpus } from '../../search/corpus.js';
import type { Reading } from '../../text/document-label.js';
import { reasonOf } from '../file-errors.js';
import type { InputFile } from '../input/input-file.js';
import { isRawFormat } from '../input/options.js';
import { isWithin, locate, STANDARD_INPUT, shownPath, systemPath } from '../input/paths.js';

export interface CorpusOrigin {
  corpus: Corpus;
  /** The folder that the documents' relative paths start from. */
  base: string | ((document: number) => string);
  /** For input read on the spot: the listing after `savePipes`, so that pipes can be read again. */
  files?: readonly InputFile[];
}

/** A file, and the documents `[firstDocument, endDocument)` that it gave. */
export interface SourceFile {
  path: string;
  base: string;
  /** The saved copy of a pipe. */
  copy?: string;
  reading: Reading;
  firstDocument: number;
  endDocument: number;
}

export interface PlannedFile extends SourceFile {
  input: InputFile;
  mode: number;
  /** Relative to the output folder, and never outside it. */
  target: string;
}

const PIPE_EXTENSIONS: Record<string, string> = {
  text: 'txt',
  lines: 'txt',
  bytes: 'bin',
  'llm.c': 'bin',
};

function refuse(message: string): SuffixkitError {
  return new SuffixkitError('BAD_INPUT', message);
}

function givenTwice(path: string): SuffixkitError {
  return refuse(
    `${shownPath(path)} is in the corpus twice, so its cleaned copies would have one name; give each file once`,
  );
}

/** The files that the documents of a corpus came from. */
export function sourceFiles({ corpus, base, files: listed }: CorpusOrigin): SourceFile[] {
  const copies = new Map(listed?.map(({ path, copy }) => [path, copy]));
  const files: SourceFile[] = [];
  for (const [shardIndex, shard] of corpus.shards.entries()) {
    for (const { piece } of shard.labels.readings()) {
      // Of a run that starts with removed pieces, this is the first document that is left.
      const document =
        corpus.documentsBefore(shardIndex) + corpus.removedIn(shardIndex).leftBefore(piece);
      if (document === corpus.documentCount) break;
      const { path, reading } = corpus.label(document);
      if (path === undefined || reading === undefined) {
        throw refuse(
          `document ${corpus.name(document)} was not read from a file, so it has no format to be written in`,
        );
      }
      const folder = typeof base === 'string' ? base : base(document);
      const last = files.at(-1);
      if (last?.path === path && last.base === folder) continue;
      if (last) last.endDocument = document;
      files.push({
        path,
        base: folder,
        copy: copies.get(path),
        reading,
        firstDocument: document,
        endDocument: corpus.documentCount,
      });
    }
  }
  return files;
}

function statSource({ path, base, copy }: SourceFile): Stats {
  const pipeMessage = `${shownPath(path)} was a pipe and cannot be read again to be cleaned; give the input itself in place of its index`;
  if (
    copy === undefined &&
    (path === STANDARD_INPUT || /^\/(dev\/(stdin|fd\/)|proc\/self\/)/.test(path))
  ) {
    throw refuse(pipeMessage);
  }
  const location = copy ?? locate(base, path);
  let stats: Stats;
  try {
    accessSync(systemPath(location), constants.R_OK);
    stats = statSync(systemPath(location));
  } catch (cause) {
    const message = `the cleaned corpus is made from the source files, but ${location} cannot be read: ${reasonOf(cause)}`;
    throw new SuffixkitError('READ_FAILED', message, { cause });
  }
  if (!stats.isFile()) throw refuse(pipeMessage);
  return stats;
}

function nameOfPipe({ path, reading: { format, header, compression } }: SourceFile): string {
  const extension = PIPE_EXTENSIONS[header ?? format] ?? header ?? format;
  const suffix = compression === undefined ? '' : compression === 'gzip' ? '.gz' : '.zst';
  return `${path === STANDARD_INPUT ? 'stdin' : basename(path)}.${extension}${suffix}`;
}

function commonFolder(locations: string[]): string {
  let folder = dirname(locations[0] ?? '');
  for (const location of locations) {
    while (!isWithin(folder, location)) {
      if (dirname(folder) === folder)
        throw refuse(`${location} is on another drive than ${locations[0]}`);
      folder = dirname(folder);
    }
  }
  return folder;
}

export function isOneDocument({ format, separator }: Reading): boolean {
  return format === 'text' || (isRawFormat(format) && separator === undefined);
}

/** Checks that every source can be read again. Targets start from the folder that all share. */
export function planFiles(sources: readonly SourceFile[]): PlannedFile[] {
  const resolved = ({ base, path }: SourceFile): string => resolve(base, path);
  const root = commonFolder(sources.filter(({ copy }) => !copy).map(resolved));
  const targets = new Set<string>();
  return sources.map((source) => {
    const { path, copy, reading, firstDocument, endDocument } = source;
    const { size, mtimeMs, mode } = statSource(source);
    const target = copy ? nameOfPipe(source) : relative(root, resolved(source));
    if (targets.has(target) || (isOneDocument(reading) && endDocument > firstDocument + 1))
      throw givenTwice(path);
    targets.add(target);
    const input = { path, size, modified: mtimeMs, explicit: true, format: reading.format, copy };
    return { ...source, input, mode, target };
  });
}
