import { SuffixkitError } from '../../base/errors.js';
import { counted } from '../words.js';
import { shownPath } from './paths.js';

/** Something done to an input that its owner should know of. */
export interface Notice {
  path: string;
  /** One sentence that names the file, what was done, and the flag that changes it. */
  message: string;
}

/** What happened while reading. It is plain JSON, so threads can send it back. */
export interface InputReport {
  notices: Notice[];
  /** Notices past the first `MAX_NOTICES` are only counted. */
  omittedNotices: number;
  /** Binary files that were found in folders and skipped. */
  binaryFiles: number;
  badRecords: number;
  /** Progress, in bytes as stored: it ends at the sum of the files' sizes. */
  bytesRead: number;
}

const MAX_NOTICES = 20;

export function createReport(): InputReport {
  return { notices: [], omittedNotices: 0, binaryFiles: 0, badRecords: 0, bytesRead: 0 };
}

export function addNotice(report: InputReport, path: string, message: string): void {
  if (report.notices.length < MAX_NOTICES) report.notices.push({ path, message });
  else report.omittedNotices++;
}

/** Takes the rest of a sentence that starts with a file's name. */
export type Notify = (predicate: string) => void;

export function notifierOf(report: InputReport, path: string): Notify {
  return (predicate) => addNotice(report, path, `${shownPath(path)} ${predicate}`);
}

/** Adds `part` to `total`. Merging in file order gives the report of one reading of them all. */
export function mergeReport(total: InputReport, part: InputReport): void {
  for (const { path, message } of part.notices) addNotice(total, path, message);
  total.omittedNotices += part.omittedNotices;
  total.binaryFiles += part.binaryFiles;
  total.badRecords += part.badRecords;
  total.bytesRead += part.bytesRead;
}

/** The report as sentences. They quote file names, so escape them for a terminal. */
export function describeReport(report: InputReport): string[] {
  const { notices, omittedNotices, binaryFiles, badRecords } = report;
  const sentences = notices.map((notice) => notice.message);
  if (omittedNotices > 0) sentences.push(`${counted(omittedNotices, 'more notice')} not shown`);
  if (binaryFiles > 0) {
    sentences.push(
      `skipped ${counted(binaryFiles, 'binary file')}; --format bytes reads every file`,
    );
  }
  if (badRecords > 0) sentences.push(`skipped ${counted(badRecords, 'bad record')}`);
  return sentences;
}

/** The error for inputs that gave nothing. The last notice most likely says why. */
export function nothingFound(problem: string, notices: readonly string[]): SuffixkitError {
  const reason = notices.length > 0 ? ` (${notices.at(-1)})` : '';
  return new SuffixkitError('BAD_INPUT', problem + reason);
}
