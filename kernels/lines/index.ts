// Writes what `search` prints for the matches in a window of a document: `name:line:column:text`,
// or a line of JSON. A match is written whole or not at all, so the caller can take over at any one.
import { CLOSING_BRACE, COLON, LINE_FEED, QUOTE, SPACE } from './ascii';
import {
  shownEnd,
  wholeLineEnd,
  wholeLineStart,
  windowEnd,
  writeJsonContext,
  writeOwed,
  writeRowsBefore,
} from './context';
import { DONE, IN_CHARACTERS, Job, Label, NO_COLUMN, WINDOW_IS_SHORT } from './job';
import {
  countCharacters,
  countLineFeeds,
  endOfLine,
  isContinuation,
  startOfLine,
} from './line-feeds';
import {
  fault,
  setFault,
  writeByte,
  writeLabel,
  writeLabelAt,
  writeNumber,
  writeText,
} from './write';

/** Of a long line, so many symbols are shown on each side of a match, and so many of the match. */
const FLANK = 40;
const MOST_SHOWN = 1000;

/** The first highlight that has not been written. */
let nextHighlight = 0;

function addressOf(job: Job, offset: i32): usize {
  return job.text + offset * job.width;
}

function columnsIn(job: Job, from: usize, to: usize): i32 {
  const isInCharacters = job.isUtf8 && job.columnUnit === IN_CHARACTERS;
  return isInCharacters ? countCharacters(from, to) : i32(to - from) >> ctz(job.width);
}

function countUpTo(job: Job, offset: i32): void {
  const from = addressOf(job, job.counted);
  const to = addressOf(job, offset);
  const lineFeeds = job.hasLines ? countLineFeeds(from, to) : 0;
  job.line += lineFeeds;
  job.counted = offset;
  if (lineFeeds > 0) job.isLongLine = 0;
  if (job.isLongLine) job.column += columnsIn(job, from, to);
}

function writeColumn(job: Job, output: usize, lineStart: usize, match: usize): usize {
  return writeNumber(
    output,
    u64(job.isLongLine ? job.column : columnsIn(job, lineStart, match) + 1),
  );
}

function writeMatch(job: Job, output: usize, from: usize, to: usize): usize {
  if (to > windowEnd(job)) setFault(WINDOW_IS_SHORT);
  if (!job.isColored || from === to) return writeText(job, output, from, to);
  const past = writeText(job, writeLabel(job, output, Label.MatchOn), from, to);
  return writeLabel(job, past, Label.MatchOff);
}

/** Tokens that are written in several goes need a space between those. */
function writeJoint(job: Job, output: usize, start: usize, at: usize): usize {
  return job.width > 1 && at > start ? writeByte(output, SPACE) : output;
}

/** The text `[start, end)`, with the match or the highlights in it coloured. */
function writeHighlighted(job: Job, first: usize, start: usize, end: usize): usize {
  if (!job.isColored) return writeText(job, first, start, end);
  const hasOwn = job.highlightCount === 0 || job.isLongLine;
  let output = first;
  let shown = start;
  const count = hasOwn ? 1 : job.highlightCount;
  for (let at = hasOwn ? 0 : nextHighlight; at < count; at++) {
    const from = max(addressOf(job, hasOwn ? job.starts[job.next] : job.highlights[2 * at]), shown);
    const to = min(addressOf(job, hasOwn ? job.ends[job.next] : job.highlights[2 * at + 1]), end);
    if (from >= end) break;
    if (!hasOwn) nextHighlight = at + 1;
    if (to <= from) continue;
    if (from > shown) output = writeText(job, writeJoint(job, output, start, shown), shown, from);
    output = writeMatch(job, writeJoint(job, output, start, from), from, to);
    shown = to;
  }
  return shown < end ? writeText(job, writeJoint(job, output, start, shown), shown, end) : output;
}

/** The surroundings of a match in a long line. The window reaches more than a flank before it. */
function writeExcerpt(job: Job, first: usize, match: usize, matchEnd: usize): usize {
  const flank: usize = FLANK * job.width;
  const least = max(match - flank - job.width, job.text);
  const lineStart = job.hasLines ? startOfLine(match, least) : least;
  let start = max(match - flank, lineStart);
  const wanted = min(matchEnd, match + MOST_SHOWN * job.width) + flank;
  const most = min(wanted + job.width, windowEnd(job));
  if (most <= wanted && !job.hasEnd) setFault(WINDOW_IS_SHORT);
  const lineEnd = job.hasLines ? endOfLine(match, most) : most;
  let end = lineEnd < most ? shownEnd(job, start, lineEnd) : min(wanted, most);
  let output = start > lineStart ? writeLabel(job, first, Label.Ellipsis) : first;
  while (job.isUtf8 && start < end && isContinuation(start)) start++;
  while (job.isUtf8 && end > start && end < most && isContinuation(end)) end--;
  output = writeHighlighted(job, output, start, end);
  return lineEnd === most && most > wanted ? writeLabel(job, output, Label.Ellipsis) : output;
}

function writeLine(job: Job, match: usize, matchEnd: usize): void {
  const isNewLine = job.line !== job.lastLine;
  if (isNewLine) writeOwed(job, match);
  const start = job.isLongLine ? match : wholeLineStart(job, match);
  const end = job.isLongLine ? match : wholeLineEnd(job, match);
  if (fault !== DONE) return;
  let output = job.hasContext && isNewLine ? writeRowsBefore(job, job.output, start) : job.output;
  output = writeNumber(writeLabel(job, output, Label.Opening), u64(job.line));
  output = writeLabel(job, output, Label.AfterLine);
  if (job.columnUnit !== NO_COLUMN)
    output = writeByte(writeColumn(job, output, start, match), COLON);
  if (job.isMatchOnly) output = writeMatch(job, output, match, matchEnd);
  else if (job.isLongLine) output = writeExcerpt(job, output, match, matchEnd);
  else output = writeHighlighted(job, output, start, shownEnd(job, start, end));
  output = writeByte(output, LINE_FEED);
  if (fault !== DONE) return;
  job.output = output;
  job.lastLine = job.line;
  job.hasWritten = 1;
  job.owed = job.isLongLine || !job.hasLines ? 0 : job.after;
  job.owedStart = i32(end + 1 - job.text);
  if (matchEnd > end && !job.isLongLine) job.hasRunOver = 1;
}

function writeJson(job: Job, match: usize, matchEnd: usize): void {
  const shift = u64(job.base) * job.width - job.text;
  let output = writeNumber(writeLabel(job, job.output, Label.Opening), u64(job.line));
  output = writeLabel(job, output, Label.AfterLine);
  output = writeColumn(job, output, job.isLongLine ? match : wholeLineStart(job, match), match);
  output = writeNumber(writeLabel(job, output, Label.ByteStart), shift + match);
  output = writeNumber(writeLabel(job, output, Label.ByteEnd), shift + matchEnd);
  output = writeByte(writeMatch(job, writeLabel(job, output, Label.Text), match, matchEnd), QUOTE);
  const errors = job.errors[job.next];
  if (errors >= 0) output = writeNumber(writeLabel(job, output, Label.Errors), errors);
  output = writeLabelAt(job, output, job.closings[job.next]);
  if (job.hasContext) output = writeJsonContext(job, output, match);
  output = writeByte(writeByte(output, CLOSING_BRACE), LINE_FEED);
  if (fault === DONE) job.output = output;
}

/** Writes the matches from `job.next` on, and tells why it stopped. */
export function format(job: Job): i32 {
  setFault(DONE);
  nextHighlight = 0;
  for (; job.next < job.count; job.next++) {
    countUpTo(job, job.starts[job.next]);
    const match = addressOf(job, job.counted);
    const matchEnd = addressOf(job, job.ends[job.next]);
    if (job.isJson) writeJson(job, match, matchEnd);
    else writeLine(job, match, matchEnd);
    if (fault !== DONE) break;
  }
  return fault;
}

/** Writes the context that is owed, as far as its lines end before the offset `limit`. */
export function formatOwed(job: Job, limit: i32): i32 {
  setFault(DONE);
  writeOwed(job, addressOf(job, limit));
  return fault;
}
