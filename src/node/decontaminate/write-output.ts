// Writes the sources again, less the documents that were found.
import { join } from 'node:path';
import type { Kind } from '../../text/kind.js';
import { changedDuringSearch } from '../file-errors.js';
import { knownBytes } from '../input/input-file.js';
import type { InputOptions } from '../input/options.js';
import { shownPath } from '../input/paths.js';
import { createReport, describeReport, mergeReport } from '../input/report.js';
import { DocumentSet } from '../output/document-set.js';
import { fillOutputFolder } from '../output/output-folder.js';
import {
  isOneDocument,
  type PlannedFile,
  planFiles,
  type SourceFile,
  sourceFiles,
} from '../output/plan.js';
import { checkCopyable, checkEditable } from '../output/refusals.js';
import { batchesByShard } from '../store/manifest.js';
import { openStoredIndex } from '../store/stored-index.js';
import { groupBySize } from '../tasks/group-by-size.js';
import type { WorkerPool } from '../tasks/worker-pool.js';
import { writeAtomically } from '../write-file.js';
import { readFindings } from './findings.js';
import { gaugeOf } from './progress.js';
import type { Scanned, ScannedSource } from './scan-sources.js';
import { FILES_PER_PART, type ListedSource, partBytesFor } from './sources.js';
import { DROPPED_FILE, type WriteResult, type WriteTask } from './tasks.js';

export interface OutputJob {
  output: string;
  /** Everything that the user named, which the output may not lie in. */
  inputs: string[];
  format: InputOptions['format'];
  kind: Kind;
  folder: string;
  pool: WorkerPool;
  signal?: AbortSignal;
  onProgress(fraction: number): void;
}

function filesOfIndex(path: string): SourceFile[] {
  const { corpus, manifest, close } = openStoredIndex(path);
  try {
    const batches = manifest && batchesByShard(manifest);
    const base = (document: number): string =>
      batches?.[corpus.pieceAtOffset(document, 0).shardIndex].base ?? process.cwd();
    return sourceFiles({ corpus, base });
  } finally {
    close();
  }
}

/** Makes the refusals that need no scan. */
export function checkWritable(source: ListedSource): void {
  const files =
    'index' in source
      ? planFiles(filesOfIndex(source.index.path))
      : source.list.files.map((input) => ({ input, base: source.list.base }));
  for (const { input, base } of files) checkCopyable(input, base, source.kind);
}

/** Without an index there is no text to hold a file against, so its size and time must be as listed. */
function checkUnchanged(source: ListedSource, files: PlannedFile[]): void {
  if ('index' in source) return;
  const listed = new Map(source.list.files.map((file) => [file.path, file]));
  for (const { path, input } of files) {
    if (listed.get(path)?.size === input.size && listed.get(path)?.modified === input.modified)
      continue;
    throw changedDuringSearch(shownPath(path));
  }
}

/** All are planned together, so that their targets start from one folder and cannot clash. */
function planSources(sources: ScannedSource[]): PlannedFile[][] {
  const lists = sources.map(({ source, files }) =>
    'index' in source ? filesOfIndex(source.index.path) : files,
  );
  const planned = planFiles(lists.flat());
  return lists.map((files) => planned.splice(0, files.length));
}

async function droppedOf(
  { documents, firstDocuments }: Scanned,
  folder: string,
): Promise<DocumentSet> {
  const dropped = DocumentSet.empty(documents);
  for (const [task, first] of firstDocuments.entries()) {
    for await (const { document } of readFindings(folder, task)) dropped.add(first + document);
  }
  return dropped;
}

function bytesOf(files: PlannedFile[]): number {
  return knownBytes(files.map(({ input }) => input));
}

export async function writeOutput(
  scanned: Scanned,
  job: OutputJob,
): Promise<{ files: number; notices: string[] }> {
  const { output, folder, kind: documentKind } = job;
  const dropped = await droppedOf(scanned, folder);
  const plans = planSources(scanned.sources);
  const report = createReport();
  for (const [at, { source, firstDocument: offset }] of scanned.sources.entries()) {
    checkUnchanged(source, plans[at]);
    for (const file of plans[at]) {
      if (
        isOneDocument(file.reading) ||
        !dropped.hasAny(offset + file.firstDocument, offset + file.endDocument)
      )
        continue;
      await checkEditable(file, job.format, report);
    }
  }
  writeAtomically(join(folder, DROPPED_FILE), [dropped.bits]);
  const partBytes = partBytesFor(bytesOf(plans.flat()));
  return fillOutputFolder(output, job.inputs, async (staging) => {
    let number = scanned.firstDocuments.length;
    const tasks = scanned.sources.flatMap(({ source, firstDocument: documentOffset }, at) =>
      groupBySize(plans[at], (file) => file.input.size, partBytes, FILES_PER_PART).map(
        (files): WriteTask => ({
          kind: 'decontaminate/write',
          folder,
          number: number++,
          documentKind,
          folders: { staging, output },
          files,
          documentOffset,
          index: 'index' in source ? source.index : undefined,
        }),
      ),
    );
    const gauge = gaugeOf(folder, ({ files }: WriteTask) => bytesOf(files));
    // No task may still be writing when the files are shown or removed.
    const results = await job.pool
      .runAll<WriteResult, WriteTask>(tasks, job.onProgress, gauge)
      .finally(() => job.pool.stop());
    job.signal?.throwIfAborted();
    for (const result of results) mergeReport(report, result.report);
    const files = results.reduce((sum, result) => sum + result.files, 0);
    return { files, notices: describeReport(report) };
  });
}
