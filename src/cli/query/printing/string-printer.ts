// Prints one match at a time, through strings. kernels/lines must give the same bytes.
import { checkHeapHolds } from '../../../node/heap.js';
import { type DocumentView, recordOf, symbolsToText } from '../../../search/match-record.js';
import type { Hits } from '../../../search/query/hits.js';
import { toMatch } from '../../../search/query/terms/term.js';
import type { LinePlace } from '../../../search/ruler.js';
import { type Kind, widthOfKind } from '../../../text/kind.js';
import type { Span, Symbols } from '../../../text/sequence.js';
import { print, printJson } from '../../output/output.js';
import { safe } from '../../output/terminal.js';
import { hasContextAt, lineFrom, linesAfter, linesBefore, type PrintedLines } from './context.js';
import { type Excerpt, isTooLong, lineExcerptOf, MAX_LINE } from './excerpts.js';
import { HighlightFinder } from './highlights.js';
import { patternNameOf } from './labels.js';
import {
  type ColumnUnit,
  type Context,
  columnUnitOf,
  contextOf,
  type Palette,
  paletteOf,
} from './output-flags.js';
import type { PrintJob } from './printer.js';

/** A longer match could not be held as a string. */
const MOST_MATCH_SYMBOLS = 2 ** 26;
/** A match is decoded, escaped and joined to its row, at two bytes a character. */
const HEAP_PER_SYMBOL = 12;

/** Context lines are `name-line-text`, and `--` stands between groups that are apart. */
export class StringPrinter {
  readonly #job: PrintJob;
  readonly #kind: Kind;
  readonly #printed: PrintedLines;
  readonly #context: Context | undefined;
  readonly #columnUnit: ColumnUnit;
  readonly #colors: Palette;
  #highlightFinder: HighlightFinder | undefined;
  /** The last line that was decoded. Its other matches show the same text. */
  #recent = { document: -1, line: 0, text: '' };

  constructor(job: PrintJob, printed: PrintedLines) {
    this.#job = job;
    this.#kind = job.kind;
    this.#printed = printed;
    this.#context = contextOf(job.flags);
    this.#columnUnit = columnUnitOf(job.flags);
    this.#colors = paletteOf(job.flags);
  }

  print(view: DocumentView, document: number, hits: Hits, at: number): void {
    const { json, onlyMatching } = this.#job.flags;
    const length = hits.ends[at] - hits.starts[at];
    if ((json || onlyMatching) && length <= MOST_MATCH_SYMBOLS) {
      checkHeapHolds(length * HEAP_PER_SYMBOL, `a match in ${view.name}`);
    }
    if (json) this.#printJson(view, document, hits, at);
    else this.#printLine(view, document, { start: hits.starts[at], end: hits.ends[at] });
  }

  /** Prints the lines that are owed and that end before `limit`. */
  printOwed(view: DocumentView, limit: number): void {
    const printed = this.#printed;
    for (; printed.owed > 0; printed.owed--) {
      const line = lineFrom(this.#kind, view, printed.owedStart, limit);
      if (!line) return;
      this.#printContext(view, line.text);
      printed.owedStart = line.next;
    }
  }

  #printJson(view: DocumentView, document: number, hits: Hits, at: number): void {
    const [kind, context] = [this.#kind, this.#context];
    const match = { ...toMatch(hits, at, this.#job.compiled.terms), document };
    const place = view.find(match.start);
    printJson({
      ...recordOf(kind, view, match),
      pattern: patternNameOf(this.#job, hits.terms[at]),
      before: context && linesBefore(kind, view, place, context.before),
      after: context && linesAfter(kind, view, place, context.after),
    });
  }

  #printLine(view: DocumentView, document: number, match: Span): void {
    const place = view.find(match.start);
    if (place.line !== this.#printed.lastLine) this.#moveTo(view, place);
    if (match.end > place.lineEnd && !isTooLong(this.#kind, place)) this.#job.onRunOver();
    const text = this.#job.flags.onlyMatching
      ? this.#matchText(view, place, match)
      : this.#lineText(view, document, place, match);
    const name = this.#colors.magenta(safe(view.name));
    print(`${name}:${this.#colors.green(place.line)}:${this.#columnOf(place, match)}${text}`);
  }

  #columnOf({ column, lineStart }: LinePlace, { start }: Span): string {
    if (this.#columnUnit === undefined) return '';
    return `${this.#columnUnit === 'bytes' ? start - lineStart + 1 : column}:`;
  }

  #show(symbols: Symbols, isMatch: boolean): string {
    const text = safe(symbolsToText(this.#kind, symbols));
    return isMatch && text !== '' ? this.#colors.bold(this.#colors.red(text)) : text;
  }

  #matchText(view: DocumentView, { line }: LinePlace, { start, end }: Span): string {
    if (end - start <= MOST_MATCH_SYMBOLS) return this.#show(view.read(start, end), true);
    throw new RangeError(
      `the match at ${view.name}:${line} has ${end - start} symbols, and the limit for -o is ${MOST_MATCH_SYMBOLS}`,
    );
  }

  #lineText(view: DocumentView, document: number, place: LinePlace, match: Span): string {
    const isCut = isTooLong(this.#kind, place);
    const isNew = document !== this.#recent.document || place.line !== this.#recent.line;
    if (isNew || isCut || this.#colors.isColorSupported) {
      const excerpt = lineExcerptOf(this.#kind, view, place, match);
      const text = excerpt.opening + this.#highlight(excerpt, match, isCut) + excerpt.closing;
      this.#recent = { document, line: place.line, text };
    }
    return this.#recent.text;
  }

  #highlight({ symbols, start }: Excerpt, match: Span, isCut: boolean): string {
    if (!this.#colors.isColorSupported) return this.#show(symbols, false);
    let found = { starts: [match.start - start], ends: [match.end - start], length: 1 };
    if (this.#columnUnit === undefined && !isCut) {
      this.#highlightFinder ??= new HighlightFinder(this.#job);
      found = this.#highlightFinder.find(symbols as Uint8Array, [0], 1);
    }
    const parts: string[] = [];
    let shown = 0;
    for (let at = 0; at < found.length; at++) {
      const [from, to] = [found.starts[at], found.ends[at]];
      if (to <= from) continue;
      parts.push(this.#show(symbols.subarray(shown, from), false));
      parts.push(this.#show(symbols.subarray(from, to), true));
      shown = to;
    }
    parts.push(this.#show(symbols.subarray(shown), false));
    return parts.filter((part) => part !== '').join(widthOfKind(this.#kind) > 1 ? ' ' : '');
  }

  /** Prints the context that lies between the last line and this one. */
  #moveTo(view: DocumentView, place: LinePlace): void {
    const printed = this.#printed;
    if (this.#context) {
      this.printOwed(view, Math.min(place.lineStart, printed.owedLimit));
      const gap = place.line - 1 - printed.lastLine;
      const before = linesBefore(this.#kind, view, place, Math.min(this.#context.before, gap));
      const isApart = printed.lastLine === 0 || before.length < gap;
      if (printed.hasWritten && isApart) print(this.#colors.cyan('--'));
      printed.lastLine = place.line - before.length - 1;
      for (const text of before) this.#printContext(view, text);
      printed.owed = hasContextAt(this.#kind, place) ? this.#context.after : 0;
      printed.owedStart = place.lineEnd + 1;
      printed.owedLimit = printed.owedStart + MAX_LINE;
    }
    printed.lastLine = place.line;
    printed.hasWritten = true;
  }

  #printContext({ name }: DocumentView, text: string): void {
    const colors = this.#colors;
    print(`${colors.magenta(safe(name))}-${colors.green(++this.#printed.lastLine)}-${safe(text)}`);
  }
}
