import { setImmediate } from 'node:timers/promises';
import type { InputOptions } from '../input/options.js';
import { createReport, describeReport } from '../input/report.js';
import { cleanFile } from './clean-file.js';
import { type ByteRange, Cuts } from './cuts.js';
import type { DocumentSet } from './document-set.js';
import { checkOutputFolder, fillOutputFolder } from './output-folder.js';
import {
  type CorpusOrigin,
  isOneDocument,
  type PlannedFile,
  planFiles,
  sourceFiles,
} from './plan.js';
import { checkCopyable, checkEditable } from './refusals.js';

export interface CleanedOutput extends CorpusOrigin {
  /** A folder that is new or empty. */
  output: string;
  /** The files, folders and indexes that the user named. The output may lie in none of them. */
  inputs?: readonly string[];
}

export interface Cleaning extends CleanedOutput {
  /** In corpus order, and not overlapping. */
  ranges: Iterable<ByteRange>;
  /** The documents that go altogether. */
  dropped?: DocumentSet;
  /** The documents that go or have a range. Without it, any may have one. */
  changed?: DocumentSet;
  /** The format that the user gave to this job. */
  format?: InputOptions['format'];
  signal?: AbortSignal;
}

function planOutput(job: CleanedOutput): PlannedFile[] {
  checkOutputFolder(job.output, job.inputs ?? []);
  const files = planFiles(sourceFiles(job));
  for (const { input, base } of files) checkCopyable(input, base, job.corpus.kind);
  return files;
}

/** Makes every refusal that does not depend on the cuts, and counts the files. It writes nothing. */
export function checkCleanedOutput(job: CleanedOutput): number {
  return planOutput(job).length;
}

/**
 * Writes the corpus less `ranges` and `dropped` under `output`, from its source files. What cannot
 * be written faithfully is refused first, and on failure nothing is left.
 */
export async function writeCleanedCorpus(
  job: Cleaning,
): Promise<{ files: number; notices: string[] }> {
  const { corpus, output, dropped, changed, signal } = job;
  const files = planOutput(job);
  const report = createReport();
  const isDropped = (document: number): boolean => dropped?.has(document) === true;
  for (const file of files) {
    signal?.throwIfAborted();
    if (isOneDocument(file.reading) && isDropped(file.firstDocument)) continue;
    if (changed?.hasAny(file.firstDocument, file.endDocument) === false) continue;
    await checkEditable(file, job.format, report);
  }
  const cuts = new Cuts(job.ranges);
  const edits = {
    kind: corpus.kind,
    cuts,
    isDropped,
    corpus,
    onBlock: (): void => signal?.throwIfAborted(),
  };
  try {
    return await fillOutputFolder(output, job.inputs ?? [], async (staging) => {
      let written = 0;
      for (const file of files) {
        if (await cleanFile(file, edits, { staging, output }, report)) written++;
        await setImmediate();
      }
      cuts.finish();
      signal?.throwIfAborted();
      return { files: written, notices: describeReport(report) };
    });
  } finally {
    cuts.close();
  }
}
