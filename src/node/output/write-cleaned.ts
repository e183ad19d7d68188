// The index holds only the documents. So each source file is read again, checked against the
// index, and written out with all that lies between its documents.

import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { errorCodeOf, writeFailed } from '../file-errors.js';
import { shownPath } from '../input/paths.js';
import { readDocuments } from '../input/read-documents.js';
import { addNotice, createReport, describeReport, type InputReport } from '../input/report.js';
import { counted } from '../words.js';
import { type ByteRange, Cuts } from './cuts.js';
import { createEncoder } from './encoders.js';
import { FileCleaner } from './file-cleaner.js';
import { loadCompressor, OutputFile } from './output-file.js';
import { checkOutputFolder, OutputFolder } from './output-folder.js';
import { type CorpusOrigin, type PlannedFile, planFiles } from './plan.js';

export interface CleanedOutput extends CorpusOrigin {
  /** A folder that is new or empty. */
  output: string;
  /** The files, folders and indexes that the user named. The output may lie in none of them. */
  inputs?: readonly string[];
}

export interface Cleaning extends CleanedOutput {
  /** In corpus order, and not overlapping. */
  ranges: Iterable<ByteRange>;
  signal?: AbortSignal;
}

/** Makes every refusal that needs no reading of the sources, and counts them. It writes nothing. */
export function checkCleanedOutput(job: CleanedOutput): number {
  checkOutputFolder(job.output, job.inputs ?? []);
  return planFiles(job).length;
}

async function cleanFile(
  { corpus, signal }: Cleaning,
  file: PlannedFile,
  location: string | Buffer,
  cuts: Cuts,
  report: InputReport,
): Promise<void> {
  const { path, base, input, reading } = file;
  const { format, field, encoding, skipsBadRecords: skipBadRecords } = reading;
  const notify = (done: string): void =>
    addNotice(report, path, `the cleaned copy of ${shownPath(path)} ${done}`);
  const encode = createEncoder(encoding);
  if (!encode) notify(`is in UTF-8, as ${encoding} cannot be written`);
  const compress = await loadCompressor(reading.compression);
  const output = new OutputFile(location, file.mode, encode ?? ((text) => text), compress);
  try {
    if (reading.bom) output.write(Buffer.from('\ufeff'));
    const cleaner = new FileCleaner(corpus, file, cuts, output, signal);
    const reread = createReport();
    await readDocuments(
      [input],
      corpus.kind,
      { base, format, field, encoding, skipBadRecords },
      cleaner,
      reread,
    );
    cleaner.finish();
    output.flush();
    if (reread.badRecords > 0) notify(`lacks its ${counted(reread.badRecords, 'bad record')}`);
    if (cleaner.isMalformed) {
      notify(
        `holds the text as it was read, so the bytes that were not valid ${encoding} have changed; --encoding names the file's own`,
      );
    }
  } finally {
    output.close();
  }
}

/**
 * Writes the corpus less `ranges` under `output`, each file in its own format, encoding and
 * compression. On failure nothing is left. Time is linear in the sources; memory is a few
 * megabytes, or a few times the longest JSON Lines or FASTQ record.
 */
export async function writeCleanedCorpus(
  job: Cleaning,
): Promise<{ files: number; notices: string[] }> {
  const location = checkOutputFolder(job.output, job.inputs ?? []);
  const files = planFiles(job);
  const report = createReport();
  const cuts = new Cuts(job.ranges);
  let folder: OutputFolder | undefined;
  let current = job.output;
  try {
    folder = new OutputFolder(location);
    for (const file of files) {
      current = join(job.output, file.target);
      await cleanFile(job, file, folder.prepare(file.target), cuts, report);
      await setImmediate();
    }
    cuts.finish();
    job.signal?.throwIfAborted();
    current = job.output;
    folder.publish();
  } catch (error) {
    folder?.discard();
    throw typeof errorCodeOf(error) === 'string' && !job.signal?.aborted
      ? writeFailed(current, error)
      : error;
  } finally {
    cuts.close();
  }
  return { files: files.length, notices: describeReport(report) };
}
