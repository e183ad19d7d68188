// Prints matches with their lines, as grep does.
import { type DocumentView, symbolsToText } from '../../../search/match-record.js';
import { Hits } from '../../../search/query/hits.js';
import { TermsScanner } from '../../../search/query/terms/scan-terms.js';
import type { LinePlace } from '../../../search/ruler.js';
import { type Kind, widthOfKind } from '../../../text/kind.js';
import type { Span, Symbols } from '../../../text/sequence.js';
import { print } from '../../output/output.js';
import { safe, stdoutIsTerminal } from '../../output/terminal.js';
import { type Excerpt, excerptOf, hasLines, isTooLong, linesBeside } from './excerpts.js';
import { LineKernel } from './line-kernel.js';
import {
  type ColumnUnit,
  type Context,
  columnUnitOf,
  contextOf,
  type Palette,
  paletteOf,
} from './output-flags.js';
import type { Printer, PrintJob } from './printer.js';

/** A longer match could not be held as a string. */
const MOST_MATCH_SYMBOLS = 2 ** 26;

/** Context lines are `name-line-text`, and `--` stands between groups that are apart. */
class LinePrinter implements Printer {
  readonly readsText = true;
  readonly #job: PrintJob;
  readonly #kind: Kind;
  readonly #context: Context | undefined;
  readonly #columnUnit: ColumnUnit;
  readonly #colors: Palette;
  /** Finds all the matches in a line that is printed once, to colour them. */
  #scanner: TermsScanner | undefined;
  #document = -1;
  #name = '';
  #lastLine = 0;
  #text = '';
  /** The context after the last line printed. The next match may turn out to lie in it. */
  #waiting: string[] = [];

  constructor(job: PrintJob) {
    this.#job = job;
    this.#kind = job.kind;
    this.#context = contextOf(job.flags);
    this.#columnUnit = columnUnitOf(job.flags);
    this.#colors = paletteOf(job.flags);
  }

  print(view: DocumentView, document: number, hits: Hits, count: number): void {
    for (let at = 0; at < count; at++) this.printOne(view, document, hits, at);
  }

  printOne(view: DocumentView, document: number, hits: Hits, at: number): void {
    const kind = this.#kind;
    const match = { start: hits.starts[at], end: hits.ends[at] };
    const place = view.find(match.start);
    const isNewDocument = document !== this.#document;
    const isNewLine = isNewDocument || place.line !== this.#lastLine;
    if (isNewLine) this.#moveTo(view, place, isNewDocument);
    this.#document = document;
    const isCut = isTooLong(kind, place);
    if (match.end > place.lineEnd && !isCut) this.#job.onRunOver();
    if (this.#job.flags.onlyMatching) this.#text = this.#matchText(view, place, match);
    else if (isNewLine || isCut || this.#colors.isColorSupported) {
      const excerpt = excerptOf(kind, view, place, match);
      this.#text = excerpt.opening + this.#highlight(excerpt, match, isCut) + excerpt.closing;
    }
    print(
      `${this.#name}:${this.#colors.green(place.line)}:${this.#columnOf(place, match)}${this.#text}`,
    );
  }

  finish(): void {
    this.#printContext(this.#waiting);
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

  #highlight({ symbols, start }: Excerpt, match: Span, isCut: boolean): string {
    if (!this.#colors.isColorSupported) return this.#show(symbols, false);
    const found = new Hits();
    if (this.#columnUnit === undefined && !isCut) {
      this.#scanner ??= new TermsScanner(this.#kind, this.#job.compiled.terms);
      this.#scanner.scan(symbols, found);
      this.#scanner.finish(found);
    } else found.add(match.start - start, match.end - start, 0, 0);
    const parts: string[] = [];
    let shown = 0;
    for (let at = 0; at < found.length; at++) {
      const [from, to] = [Math.max(found.starts[at], shown), found.ends[at]];
      if (to <= from) continue;
      parts.push(this.#show(symbols.subarray(shown, from), false));
      parts.push(this.#show(symbols.subarray(from, to), true));
      shown = to;
    }
    parts.push(this.#show(symbols.subarray(shown), false));
    return parts.filter((part) => part !== '').join(widthOfKind(this.#kind) > 1 ? ' ' : '');
  }

  /** Prints the context that lies between the last line and this one. */
  #moveTo(view: DocumentView, place: LinePlace, isNewDocument: boolean): void {
    const colors = this.#colors;
    const between = isNewDocument ? undefined : place.line - this.#lastLine - 1;
    this.#printContext(this.#waiting.slice(0, between));
    if (isNewDocument) this.#name = colors.magenta(safe(view.name));
    if (this.#context) {
      const gap = place.line - 1 - (isNewDocument ? 0 : this.#lastLine);
      const count = Math.min(this.#context.before, gap);
      const before = linesBeside(this.#kind, view, place, count, 'before');
      if (this.#document >= 0 && (isNewDocument || before.length < gap)) print(colors.cyan('--'));
      this.#lastLine = place.line - before.length - 1;
      this.#printContext(before);
      this.#waiting = linesBeside(this.#kind, view, place, this.#context.after, 'after');
    }
    this.#lastLine = place.line;
  }

  #printContext(lines: string[]): void {
    for (const text of lines) {
      print(`${this.#name}-${this.#colors.green(++this.#lastLine)}-${safe(text)}`);
    }
  }
}

let kernel: { started: LineKernel | undefined } | undefined;

/** Leaves to a `LinePrinter` only the lines that are very long, or that need decoding. */
function kernelPrinter(job: PrintJob): Printer {
  const general = new LinePrinter(job);
  const form = {
    isUtf8: job.kind === 'text',
    columnUnit: columnUnitOf(job.flags),
    isMatchOnly: job.flags.onlyMatching === true,
  };
  let current = -1;
  let isUsable = false;
  return {
    readsText: true,
    print(view: DocumentView, document: number, hits: Hits, count: number): void {
      kernel ??= { started: LineKernel.start() };
      const { started } = kernel;
      if (document !== current) isUsable = started?.begin(view, form) === true;
      current = document;
      for (let at = 0; at < count; ) {
        if (started && isUsable) at = started.print(hits, at, count);
        if (started?.hasRunOver) job.onRunOver();
        if (at === count) break;
        const { lineEnd } = view.find(hits.starts[at]);
        do general.printOne(view, document, hits, at++);
        while (at < count && hits.starts[at] <= lineEnd);
      }
    },
  };
}

export function linePrinter(job: PrintJob): Printer {
  const { kind, flags } = job;
  const isRaw = !stdoutIsTerminal && !paletteOf(flags).isColorSupported;
  return hasLines(kind) && isRaw && !contextOf(flags) ? kernelPrinter(job) : new LinePrinter(job);
}
