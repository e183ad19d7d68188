// An index holds only the documents. So each source file is read again, and written out with all
// that lies between its documents.
import { createReadStream, rmSync } from 'node:fs';
import { join } from 'node:path';
import { SuffixkitError } from '../../base/errors.js';
import type { Reading } from '../../text/document-label.js';
import { writeFailedIfSystem } from '../file-errors.js';
import { optionsOfReading } from '../input/options.js';
import { badInput, shownPath } from '../input/paths.js';
import { readDocuments } from '../input/read-documents.js';
import { addNotice, createReport, type InputReport, type Notify } from '../input/report.js';
import { counted } from '../words.js';
import { randomName } from '../write-file.js';
import { createEncoder, type Encoder } from './encoders.js';
import { type Edits, FileCleaner } from './file-cleaner.js';
import { createFileCopy } from './formats/copies.js';
import { FieldsOverlap } from './formats/record-writers.js';
import { loadCompressor, OutputFile } from './output-file.js';
import { stageFile } from './output-folder.js';
import { isOneDocument, type PlannedFile } from './plan.js';

const AS_IT_IS: Encoder = (text) => text;

/** Makes a new file in `staging`, and gives its path. */
async function writeFile(
  staging: string,
  mode: number,
  encode: Encoder,
  compression: Reading['compression'],
  fill: (output: OutputFile) => Promise<void>,
): Promise<string> {
  const location = join(staging, `${randomName()}.part`);
  const output = new OutputFile(location, mode, encode, await loadCompressor(compression));
  try {
    await fill(output);
    output.flush();
  } finally {
    output.close();
  }
  return location;
}

async function copyDocuments(
  file: PlannedFile,
  edits: Edits,
  output: OutputFile,
  notify: Notify,
): Promise<void> {
  const { path, base, input, reading } = file;
  if (reading.bom) output.write(Buffer.from('\ufeff'));
  const copy = await createFileCopy(reading, output);
  const cleaner = new FileCleaner(edits, file, copy);
  const reread = createReport();
  await readDocuments([input], edits.kind, { ...optionsOfReading(reading), base }, cleaner, reread);
  cleaner.finish();
  if (reread.badRecords > 0 && reading.format === 'parquet') {
    throw badInput(path, 'is damaged, so no true copy of it can be written; leave it out');
  }
  const remark = copy.finish();
  if (remark) notify(remark);
  if (reread.badRecords > 0) notify(`lacks its ${counted(reread.badRecords, 'bad record')}`);
  if (cleaner.isMalformed) {
    notify(
      `holds the text as it was read, so the bytes that were not valid ${reading.encoding} have changed; --encoding names the file's own`,
    );
  }
}

async function writeCopy(
  file: PlannedFile,
  edits: Edits,
  staging: string,
  notify: Notify,
): Promise<string> {
  const { mode, reading } = file;
  const { encoding, compression, header } = reading;
  const encode = createEncoder(encoding);
  if (!encode) notify(`is in UTF-8, as ${encoding} cannot be written`);
  // A header gets its count when all tokens are written, and can be compressed only after that.
  const location = await writeFile(
    staging,
    mode,
    encode ?? AS_IT_IS,
    header ? undefined : compression,
    (output) => copyDocuments(file, edits, output, notify),
  );
  if (!header || !compression) return location;
  const compressed = await writeFile(staging, mode, AS_IT_IS, compression, async (output) => {
    for await (const block of createReadStream(location)) output.write(block);
  });
  rmSync(location);
  return compressed;
}

/**
 * Writes `file` less the edits into the staging folder, in its own format, encoding and compression.
 * Returns false for a file that is one document, if that is dropped. Time is linear; memory is a few
 * megabytes, or a few times the longest record or Parquet page.
 */
export async function cleanFile(
  file: PlannedFile,
  edits: Edits,
  folders: { staging: string; output: string },
  report: InputReport,
): Promise<boolean> {
  const { path, reading, firstDocument, target } = file;
  if (isOneDocument(reading) && edits.isDropped(firstDocument)) {
    edits.cuts.take(firstDocument, 0, Number.POSITIVE_INFINITY);
    return false;
  }
  const notify: Notify = (predicate) =>
    addNotice(report, path, `the cleaned copy of ${shownPath(path)} ${predicate}`);
  try {
    stageFile(folders.staging, await writeCopy(file, edits, folders.staging, notify), target);
    return true;
  } catch (error) {
    if (error instanceof FieldsOverlap) {
      throw new SuffixkitError(
        'BAD_INPUT',
        `two of the fields lead to one string of ${shownPath(path)}, which cannot be cut in two ways; give --field names that do not overlap`,
      );
    }
    throw writeFailedIfSystem(join(folders.output, target), error);
  }
}
