import { CorpusBytes } from '../../analysis/duplicates/corpus-bytes.js';
import { checkCallback, checkInteger, checkOptions } from '../../base/arguments.js';
import type { Corpus } from '../../search/corpus.js';
import { checkInputOptions, INPUT_OPTION_NAMES, type InputOptions } from '../input/options.js';
import { checkOutputFolder } from '../output/output-folder.js';
import type { Cleaning } from '../output/write-cleaned.js';
import { checkOptionalPath, checkPaths } from '../path-argument.js';
import { checkResources, RESOURCE_OPTION_NAMES, type ResourceOptions } from '../tasks/resources.js';
import { ScratchFolder } from '../tasks/scratch-folder.js';
import { WorkerPool } from '../tasks/worker-pool.js';
import { checkShare, type Verdicts, weighDocuments } from './drop-documents.js';
import { type Gathered, gather } from './gather.js';
import {
  type Duplicate,
  describePassage,
  inBytes,
  noticesOfGaps,
  type RepeatedPassage,
  type Totals,
  tally,
} from './report.js';
import { type Found, searchOnDisk } from './search.js';
import { openShardList } from './shard-list.js';

export type { Duplicate, RepeatedPassage };

export interface DedupProgress {
  /** Only plain files need `reading`, and only `output` needs `writing`. */
  stage: 'reading' | 'searching' | 'writing';
  /** Of the stage, from 0 to 1. */
  fraction: number;
}

export interface DedupOptions extends InputOptions, ResourceOptions {
  /** The length of a window: bytes, or tokens where the documents are tokens. */
  minLength: number;
  /** A new or empty folder for the corpus less its duplicates. */
  output?: string | URL;
  /**
   * Leaves out whole documents of which at least this share is duplicate, and exact copies of any
   * length. It is above 0 and at most 1.
   */
  dropDocuments?: number;
  /** Where scratch files go. Default: the system's folder, or with `queue` beside the source. */
  tempDir?: string | URL;
  /** Takes each range in corpus order. A promise that it returns is awaited. */
  onDuplicate?: (duplicate: Duplicate) => unknown;
  onProgress?: (progress: DedupProgress) => void;
}

export interface DedupResult extends Totals {
  documents: number;
  bytes: number;
  /** Up to ten, the most repeated first. */
  passages: RepeatedPassage[];
  /** With `dropDocuments`: how many documents go. */
  droppedDocuments?: number;
  /** How many files were written to `output`. */
  filesWritten: number;
  /** Sentences on what was skipped, or read in a way that might surprise. */
  notices: string[];
}

interface Request extends Omit<DedupOptions, 'output' | 'tempDir'> {
  sources: string[];
  output?: string;
  tempDir?: string;
}

const OPTION_NAMES = [
  'minLength',
  'output',
  'dropDocuments',
  'tempDir',
  'onDuplicate',
  'onProgress',
  ...RESOURCE_OPTION_NAMES,
  ...INPUT_OPTION_NAMES,
] as const;

/** A thread has its heap and its kernel. */
const WORKLOAD = { purpose: 'to find duplicates', threadBytes: 38 * 2 ** 20 };

function checkRequest(sources: unknown, given: DedupOptions): Request {
  const options = checkOptions(given, OPTION_NAMES);

  return {
    ...checkInputOptions(options),
    sources: checkPaths('sources', sources),
    minLength: checkInteger('minLength', options.minLength, 1),
    output: checkOptionalPath('output', options.output),
    dropDocuments: checkShare('dropDocuments', options.dropDocuments),
    tempDir: checkOptionalPath('tempDir', options.tempDir),
    onDuplicate: checkCallback('onDuplicate', options.onDuplicate),
    onProgress: checkCallback('onProgress', options.onProgress),
    signal: options.signal,
  };
}

function progressOf(request: Request, stage: DedupProgress['stage']): (fraction: number) => void {
  return (fraction) => request.onProgress?.({ stage, fraction });
}

/** Makes every refusal now, and gives the function that writes the cleaned corpus. */
async function prepareOutput(
  request: Request,
  output: string,
  corpus: Corpus,
  { bases, files }: Gathered,
  pool: WorkerPool,
): Promise<(found: Found, verdicts: Verdicts) => Promise<{ files: number; notices: string[] }>> {
  const { checkCleanedOutput, writeCleanedCorpus } = await import('../output/write-cleaned.js');
  const base = (document: number): string =>
    bases.get(corpus.pieceAtOffset(document, 0).shard.name) as string;
  const { sources: inputs, format, signal } = request;
  const job: Omit<Cleaning, 'ranges'> = { corpus, base, files, output, inputs, format, signal };
  pool.setAsideFor('filesWritten', checkCleanedOutput(job));
  const onProgress = progressOf(request, 'writing');
  function* rangesOf(found: Found): Generator<Omit<Duplicate, 'name'>> {
    let document = -1;
    for (const range of found.ranges()) {
      if (range.document !== document) onProgress(range.document / corpus.documentCount);
      document = range.document;
      yield inBytes(corpus, range);
    }
  }
  return (found, verdicts) => writeCleanedCorpus({ ...job, ...verdicts, ranges: rangesOf(found) });
}

async function run(request: Request, pool: WorkerPool, folder: string): Promise<DedupResult> {
  const { sources, output, signal } = request;
  const options = checkInputOptions(request);
  const reading = { options, pool, folder, onProgress: progressOf(request, 'reading') };
  const gathered = await gather(sources, reading);
  const shardList = { kind: gathered.kind, shards: gathered.shards };
  const { corpus, close } = openShardList(shardList);
  try {
    const write = output && (await prepareOutput(request, output, corpus, gathered, pool));
    pool.setAsideFor('documents', corpus.documentCount);
    const bytes = new CorpusBytes(corpus);
    const search = { bytes, shardList, pool, folder, onProgress: progressOf(request, 'searching') };
    const found = await searchOnDisk(search, request.minLength);
    await pool.stop();
    const { dropDocuments: share } = request;
    const limits = { minLength: request.minLength, share, memory: pool.taskBytes, signal };
    const verdicts =
      write || share ? await weighDocuments(corpus, found.ranges(), limits) : undefined;
    // Written first, so that a listener that ends the process cannot leave the output unmade.
    const written = write && verdicts ? await write(found, verdicts) : { files: 0, notices: [] };
    const passages = found.passages.map((passage) => describePassage(corpus, passage));
    return {
      documents: corpus.documentCount,
      bytes: corpus.length * bytes.width,
      ...(await tally(corpus, found.ranges(), request.onDuplicate, signal)),
      passages,
      ...(share && { droppedDocuments: verdicts?.dropped.size }),
      filesWritten: written.files,
      notices: [...gathered.notices, ...noticesOfGaps(corpus, passages), ...written.notices],
    };
  } finally {
    close();
  }
}

/**
 * Finds every window of `minLength` that also occurs wholly before itself, in indexes, files and
 * folders. It takes expected linear time, stays within `memory`, and leaves no scratch files.
 *
 * @example
 * import { writeFileSync } from 'node:fs';
 *
 * writeFileSync('song.txt', 'row your boat, row your boat');
 * const starts = [];
 * await dedup('song.txt', { minLength: 10, onDuplicate: (found) => starts.push(found.byteStart) });
 * starts; // => [15]
 */
export async function dedup(
  sources: string | URL | readonly (string | URL)[],
  options: DedupOptions,
): Promise<DedupResult> {
  const request = checkRequest(sources, options);
  const resources = checkResources(options);
  resources.signal?.throwIfAborted();
  if (request.output) checkOutputFolder(request.output, request.sources);
  const pool = new WorkerPool(resources, WORKLOAD);
  let folder: ScratchFolder | undefined;
  try {
    pool.checkMemory();
    folder = new ScratchFolder(request.sources, request.tempDir, resources.queue !== undefined);
    return await run(request, pool, folder.path);
  } finally {
    await pool.close();
    await folder?.close();
  }
}
