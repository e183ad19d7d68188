// The lines around a match: as rows of their own, `name-line-text`, or as arrays in JSON.
import { CARRIAGE_RETURN, CLOSING_BRACKET, COMMA, LINE_FEED, QUOTE } from './ascii';
import { DONE, Job, Label, WINDOW_IS_SHORT } from './job';
import { endOfLine, startOfLine } from './line-feeds';
import { fault, setFault, writeByte, writeLabel, writeNumber, writeText } from './write';

export function windowEnd(job: Job): usize {
  return job.text + job.length * job.width;
}

/** The start of the line that holds `at`. */
export function wholeLineStart(job: Job, at: usize): usize {
  const start = job.hasLines ? startOfLine(at, job.text) : job.text;
  if (start === job.text && !job.hasStart) setFault(WINDOW_IS_SHORT);
  return start;
}

/** The line feed of the line that holds `at`, or the end of the document. */
export function wholeLineEnd(job: Job, at: usize): usize {
  const most = windowEnd(job);
  const end = job.hasLines ? endOfLine(at, most) : most;
  if (end === most && !job.hasEnd) setFault(WINDOW_IS_SHORT);
  return end;
}

/** The carriage return of a CRLF is not shown. */
export function shownEnd(job: Job, start: usize, end: usize): usize {
  return end - usize(end < windowEnd(job) && end > start && load<u8>(end - 1) === CARRIAGE_RETURN);
}

/** The start of the line that lies `count` lines before the one at `start`. */
function linesBack(job: Job, start: usize, count: i32): usize {
  let at = start;
  for (let line = 0; line < count && fault === DONE; line++) at = wholeLineStart(job, at - 1);
  return at;
}

function writeRow(job: Job, first: usize, line: f64, start: usize, end: usize): usize {
  let output = writeNumber(writeLabel(job, first, Label.ContextOpening), u64(line));
  output = writeLabel(job, output, Label.AfterContextLine);
  return writeByte(writeText(job, output, start, shownEnd(job, start, end)), LINE_FEED);
}

/** Writes the lines that are owed to the last match, as far as they end before `limit`. */
export function writeOwed(job: Job, limit: usize): void {
  while (job.owed > 0) {
    const start = job.text + job.owedStart;
    const most = min(limit, windowEnd(job));
    const end = start < most ? endOfLine(start, most) : most;
    if (end === limit) return;
    if (end === most && !job.hasEnd) setFault(WINDOW_IS_SHORT);
    if (start >= most && fault === DONE) {
      job.owed = 0;
      return;
    }
    const output = writeRow(job, job.output, job.lastLine + 1, min(start, end), end);
    if (fault !== DONE) return;
    job.output = output;
    job.lastLine++;
    job.owed--;
    job.owedStart = i32(end + 1 - job.text);
  }
}

/** The rows before the line at `lineStart`, behind a separator if they do not follow the last row. */
export function writeRowsBefore(job: Job, first: usize, lineStart: usize): usize {
  const gap = job.line - 1 - job.lastLine;
  const count = job.isLongLine ? 0 : i32(min(gap, f64(job.before)));
  const isApart = job.hasWritten && (job.lastLine === 0 || count < gap);
  let output = isApart ? writeLabel(job, first, Label.Separator) : first;
  let start = linesBack(job, lineStart, count);
  for (let back = count; back > 0 && fault === DONE; back--) {
    const end = endOfLine(start, lineStart);
    output = writeRow(job, output, job.line - back, start, end);
    start = end + 1;
  }
  return output;
}

/** Up to `count` lines from `from`, as the rest of a JSON array. */
function writeArray(job: Job, first: usize, from: usize, count: i32): usize {
  let output = first;
  let start = from;
  for (let line = 0; line < count && fault === DONE; line++) {
    if (start >= windowEnd(job) && job.hasEnd) break;
    const end = wholeLineEnd(job, start);
    if (line > 0) output = writeByte(output, COMMA);
    output = writeText(job, writeByte(output, QUOTE), start, shownEnd(job, start, end));
    output = writeByte(output, QUOTE);
    start = end + 1;
  }
  return writeByte(output, CLOSING_BRACKET);
}

/** The fields `before` and `after` of the match at `match`. */
export function writeJsonContext(job: Job, first: usize, match: usize): usize {
  const hasNone = job.isLongLine || !job.hasLines;
  const count = hasNone ? 0 : i32(min(job.line - 1, f64(job.before)));
  const start = hasNone ? match : linesBack(job, wholeLineStart(job, match), count);
  const next = hasNone ? match : wholeLineEnd(job, match) + 1;
  const output = writeArray(job, writeLabel(job, first, Label.Before), start, count);
  return writeArray(job, writeLabel(job, output, Label.After), next, hasNone ? 0 : job.after);
}
