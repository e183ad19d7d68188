// The forms in which search prints its matches. Both routes print through these.

import type { Compiled, NamedPattern } from '../../../node/query/compile-patterns.js';
import { type DocumentView, recordOf, symbolsToText } from '../../../search/match-record.js';
import type { Hits } from '../../../search/query/hits.js';
import { type Match, toMatch } from '../../../search/query/terms/term.js';
import type { LinePlace } from '../../../search/ruler.js';
import { type Kind, widthOfKind } from '../../../text/kind.js';
import type { Span } from '../../../text/sequence.js';
import { print, printBytes, printJson, printNumber } from '../../output/output.js';
import { colors, safe, stdoutIsTerminal } from '../../output/terminal.js';
import { type Excerpt, excerptOf, hasLines, isTooLong, linesBeside } from './excerpts.js';
import { LineKernel } from './line-kernel.js';

export interface OutputFlags {
  filesWithMatches?: boolean;
  context?: number;
  limit?: number;
  bed?: boolean;
  json?: boolean;
  file?: string;
}

export interface Printer {
  /** Whether it uses more of a document than its name. */
  readsText: boolean;
  /** Prints the first `count` hits. They come in order. `document` is the number that users see. */
  print(view: DocumentView, document: number, hits: Hits, count: number): void;
  finish?(): void;
}

const TAB = Buffer.from('\t');

function namePrinter(flags: OutputFlags): Printer {
  return {
    readsText: false,
    print({ name, source }: DocumentView, document: number): void {
      if (flags.json) printJson({ document, name, source });
      else print(colors.magenta(safe(name)));
    },
  };
}

/** BED6, as `seqkit locate --bed` writes it. */
function bedPrinter(kind: Kind, { terms, owners }: Compiled, patterns: NamedPattern[]): Printer {
  const field = (text: string): string => safe(text.replace(/[\t\r\n]/g, ' '));
  /** By term, what follows the end. */
  const closings = new Map<number, Uint8Array>();
  const closingOf = (term: number): Uint8Array => {
    const closing =
      closings.get(term) ??
      Buffer.from(`\t${field(patterns[owners[term]].name)}\t0\t${terms[term].strand ?? '+'}\n`);
    closings.set(term, closing);
    return closing;
  };
  return {
    readsText: false,
    print({ name }: DocumentView, _: number, hits: Hits, count: number): void {
      const opening = Buffer.from(`${field(kind === 'dna' ? name.split(/\s/, 1)[0] : name)}\t`);
      for (let at = 0; at < count; at++) {
        printBytes(opening);
        printNumber(hits.starts[at]);
        printBytes(TAB);
        printNumber(hits.ends[at]);
        printBytes(closingOf(hits.terms[at]));
      }
    },
  };
}

function jsonPrinter(
  kind: Kind,
  { context, file }: OutputFlags,
  { terms, owners }: Compiled,
  patterns: NamedPattern[],
): Printer {
  const printOne = (view: DocumentView, match: Match, term: number): void => {
    const record = recordOf(kind, view, match);
    if (file !== undefined) Object.assign(record, { pattern: patterns[owners[term]].name });
    for (const side of context === undefined ? [] : (['before', 'after'] as const)) {
      const lines = linesBeside(kind, view, view.find(match.start), context ?? 0, side);
      Object.assign(record, { [side]: lines });
    }
    printJson(record);
  };
  return {
    readsText: true,
    print(view: DocumentView, document: number, hits: Hits, count: number): void {
      for (let at = 0; at < count; at++) {
        printOne(view, { ...toMatch(hits, at, terms), document }, hits.terms[at]);
      }
    },
  };
}

function highlight(kind: Kind, { symbols, start }: Excerpt, match: Span): string {
  const bounds = [0, match.start - start, match.end - start, symbols.length];
  const parts = [0, 1, 2].map((part) =>
    safe(symbolsToText(kind, symbols.subarray(bounds[part], bounds[part + 1]))),
  );
  if (parts[1] !== '') parts[1] = colors.bold(colors.red(parts[1]));
  return parts.filter((part) => part !== '').join(widthOfKind(kind) > 1 ? ' ' : '');
}

/** As grep: context lines are `name-line-text`, and `--` stands between groups that are apart. */
class LinePrinter implements Printer {
  readonly readsText = true;
  readonly #kind: Kind;
  readonly #context: number | undefined;
  #document = -1;
  #name = '';
  #lastLine = 0;
  #text = '';
  /** The context after the last line printed. The next match may turn out to lie in it. */
  #waiting: string[] = [];

  constructor(kind: Kind, context: number | undefined) {
    this.#kind = kind;
    this.#context = context;
  }

  print(view: DocumentView, document: number, hits: Hits, count: number): void {
    for (let at = 0; at < count; at++) this.printOne(view, document, hits, at);
  }

  printOne(view: DocumentView, document: number, hits: Hits, at: number): void {
    const match = { start: hits.starts[at], end: hits.ends[at] };
    const place = view.find(match.start);
    const isNewDocument = document !== this.#document;
    const isNewLine = isNewDocument || place.line !== this.#lastLine;
    if (isNewLine) this.#moveTo(view, place, isNewDocument);
    this.#document = document;
    if (isNewLine || stdoutIsTerminal || isTooLong(this.#kind, place)) {
      const excerpt = excerptOf(this.#kind, view, place, match);
      const text = stdoutIsTerminal
        ? highlight(this.#kind, excerpt, match)
        : symbolsToText(this.#kind, excerpt.symbols);
      this.#text = excerpt.opening + text + excerpt.closing;
    }
    print(`${this.#name}:${colors.green(place.line)}:${place.column}:${this.#text}`);
  }

  finish(): void {
    this.#printContext(this.#waiting);
  }

  /** Prints the context that lies between the last line and this one. */
  #moveTo(view: DocumentView, place: LinePlace, isNewDocument: boolean): void {
    const between = isNewDocument ? undefined : place.line - this.#lastLine - 1;
    this.#printContext(this.#waiting.slice(0, between));
    if (isNewDocument) this.#name = colors.magenta(safe(view.name));
    if (this.#context !== undefined) {
      const gap = place.line - 1 - (isNewDocument ? 0 : this.#lastLine);
      const before = linesBeside(this.#kind, view, place, Math.min(this.#context, gap), 'before');
      if (this.#document >= 0 && (isNewDocument || before.length < gap)) print(colors.cyan('--'));
      this.#lastLine = place.line - before.length - 1;
      this.#printContext(before);
      this.#waiting = linesBeside(this.#kind, view, place, this.#context, 'after');
    }
    this.#lastLine = place.line;
  }

  #printContext(lines: string[]): void {
    for (const text of lines)
      print(`${this.#name}-${colors.green(++this.#lastLine)}-${safe(text)}`);
  }
}

let kernel: { started: LineKernel | undefined } | undefined;

/** Leaves to a `LinePrinter` only the lines that are very long, or that need decoding. */
function kernelPrinter(kind: Kind): Printer {
  const general = new LinePrinter(kind, undefined);
  let current = -1;
  let isUsable = false;
  return {
    readsText: true,
    print(view: DocumentView, document: number, hits: Hits, count: number): void {
      kernel ??= { started: LineKernel.start() };
      const { started } = kernel;
      if (document !== current) isUsable = started?.begin(view, kind === 'text') === true;
      current = document;
      for (let at = 0; at < count; ) {
        if (started && isUsable) at = started.print(hits, at, count);
        if (at === count) break;
        const { lineEnd } = view.find(hits.starts[at]);
        do general.printOne(view, document, hits, at++);
        while (at < count && hits.starts[at] <= lineEnd);
      }
    },
  };
}

/** What stands between the output of two printers. */
export function separatorOf({ context, filesWithMatches, json }: OutputFlags): string {
  return context === undefined || filesWithMatches || json ? '' : `${colors.cyan('--')}\n`;
}

export function createPrinter(
  kind: Kind,
  flags: OutputFlags,
  compiled: Compiled,
  patterns: NamedPattern[],
): Printer {
  if (flags.filesWithMatches) return namePrinter(flags);
  if (flags.bed) return bedPrinter(kind, compiled, patterns);
  if (flags.json) return jsonPrinter(kind, flags, compiled, patterns);
  const isPlain = hasLines(kind) && !stdoutIsTerminal && flags.context === undefined;
  return isPlain ? kernelPrinter(kind) : new LinePrinter(kind, flags.context);
}
