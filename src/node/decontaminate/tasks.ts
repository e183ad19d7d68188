// The tasks of a decontamination: scan a part of the sources, and write some of their files again.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ContaminationFinder } from '../../analysis/contamination/finder.js';
import {
  type DocumentLabel,
  displayName,
  type Reading,
  sourceOf,
} from '../../text/document-label.js';
import { type Kind, widthOfKind } from '../../text/kind.js';
import { type InputFile, locationOf } from '../input/input-file.js';
import type { ReadOptions } from '../input/options.js';
import { readDocuments } from '../input/read-documents.js';
import { createReport, type InputReport } from '../input/report.js';
import type { DocumentSink } from '../input/sink.js';
import { Cuts } from '../output/cuts.js';
import { DocumentSet } from '../output/document-set.js';
import { stagedPath } from '../output/output-folder.js';
import type { PlannedFile } from '../output/plan.js';
import { type IndexReference, openReferenced } from '../query/index-reference.js';
import type { TaskHandlers } from '../tasks/task.js';
import { type Comparison, comparedSink, readCorpus } from './documents.js';
import { writeFindings } from './findings.js';
import { progressWriter } from './progress.js';
import { loadTests } from './test-documents.js';

/** In the scratch folder: the bits of the documents that go. */
export const DROPPED_FILE = 'dropped';

export type Part =
  | { files: InputFile[]; options: ReadOptions & { base: string } }
  | { index: IndexReference; first: number; end: number };

export interface ScanTask {
  kind: 'decontaminate/scan';
  folder: string;
  number: number;
  comparison: Comparison;
  part: Part;
}

export interface ScanResult {
  documents: number;
  /** The files that gave documents: their places in the task, and how many each gave. */
  files: { file: number; reading: Reading; documents: number }[];
  report: InputReport;
}

export interface WriteTask {
  kind: 'decontaminate/write';
  folder: string;
  number: number;
  documentKind: Kind;
  files: PlannedFile[];
  /** The number, among all sources, of what `files` call document 0. */
  documentOffset: number;
  /** The index that the files must still match, if they were scanned through one. */
  index?: IndexReference;
  folders: { staging: string; output: string };
}

export interface WriteResult {
  files: number;
  report: InputReport;
}

/** A thread builds the finder once for all its tasks, and lets it go when they stop coming. */
let recent: { folder: string; finder: WeakRef<ContaminationFinder> } | undefined;

function finderFor({ folder, comparison }: ScanTask): ContaminationFinder {
  const width = widthOfKind(comparison.kind);
  const kept = recent?.folder === folder ? recent.finder.deref() : undefined;
  // A task that fails leaves its finder in the middle of a document.
  recent = undefined;
  return (
    kept ??
    new ContaminationFinder(loadTests(folder, comparison.kind), {
      windowBytes: comparison.minLength * width,
      width,
    })
  );
}

/** The share of the task that is done after `bytesRead`. What precedes a file's part takes no time. */
function shareOf(files: InputFile[], bytesRead: number): number {
  let [done, total, offset] = [0, 0, 0];
  for (const { size, part = { number: 0, count: 1 } } of files) {
    const own = size / part.count;
    done += Math.min(Math.max(bytesRead - offset - part.number * own, 0), own);
    total += own;
    offset += size;
  }
  return done / total;
}

async function readPart(
  { part, comparison, folder, number }: ScanTask,
  sink: DocumentSink,
  result: ScanResult,
): Promise<void> {
  const noteProgress = progressWriter(folder, number);
  if ('index' in part) {
    const { corpus, close } = openReferenced(part.index);
    const drain = (): void => noteProgress(() => result.documents / (part.end - part.first));
    return readCorpus(corpus, part.first, part.end, { ...sink, drain }).finally(close);
  }
  const { files, options } = part;
  let file = -1;
  function begin(label: DocumentLabel): void {
    if (label.reading !== result.files.at(-1)?.reading) {
      do file++;
      while (files[file].path !== label.path);
      result.files.push({ file, reading: label.reading as Reading, documents: 0 });
    }
    result.files[result.files.length - 1].documents++;
    sink.begin(label);
  }
  const drain = (): void => noteProgress(() => shareOf(files, result.report.bytesRead));
  await readDocuments(files, comparison.kind, options, { ...sink, begin, drain }, result.report);
}

async function scan(task: ScanTask): Promise<ScanResult> {
  const finder = finderFor(task);
  const result: ScanResult = { documents: 0, files: [], report: createReport() };
  let current: DocumentLabel = {};
  await writeFindings(task.folder, task.number, (add) => {
    const sink = comparedSink(task.comparison, {
      begin(label: DocumentLabel): void {
        current = label;
      },
      write: (bytes) => finder.write(bytes),
      end(): void {
        const tests = finder.end();
        const document = result.documents++;
        if (tests.length === 0) return;
        add({ document, name: displayName(current, document), source: sourceOf(current), tests });
      },
    });
    return readPart(task, sink, result);
  });
  recent = { folder: task.folder, finder: new WeakRef(finder) };
  return result;
}

async function write(task: WriteTask): Promise<WriteResult> {
  const { cleanFile } = await import('../output/clean-file.js');
  const { files, folder, documentOffset } = task;
  const dropped = new DocumentSet(readFileSync(join(folder, DROPPED_FILE)));
  const noteProgress = progressWriter(folder, task.number);
  const first = files[0].firstDocument;
  const count = files[files.length - 1].endDocument - first;
  const stored = task.index && openReferenced(task.index);
  const edits = {
    kind: task.documentKind,
    cuts: new Cuts([]),
    isDropped: (document: number): boolean => dropped.has(documentOffset + document),
    corpus: stored?.corpus,
    onBlock: (document: number): void => noteProgress(() => (document - first) / count),
  };
  const result: WriteResult = { files: 0, report: createReport() };
  try {
    for (const file of files) {
      if (await cleanFile(file, edits, task.folders, result.report)) result.files++;
    }
    return result;
  } finally {
    stored?.close();
  }
}

export const tasks: TaskHandlers = {
  scan: {
    paths: ({ folder, part }: ScanTask): string[] => [
      folder,
      ...('index' in part
        ? [part.index.path]
        : part.files.map((file) => locationOf(file, part.options.base))),
    ],
    run: scan,
  },
  write: {
    paths: ({ folder, folders, files, index }: WriteTask): string[] => [
      folder,
      folders.staging,
      ...(index ? [index.path] : []),
      ...files.flatMap(({ input, base, target }) => [
        locationOf(input, base),
        stagedPath(folders.staging, target),
      ]),
    ],
    run: write,
  },
};
