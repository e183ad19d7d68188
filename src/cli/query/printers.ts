// The forms in which search prints its matches. Both routes print through these.
import { type DocumentView, recordOf, symbolsToText } from '../../search/match-record.js';
import type { Match } from '../../search/query/terms/term.js';
import type { LinePlace } from '../../search/ruler.js';
import { type Kind, widthOfKind } from '../../text/kind.js';
import { print, printJson } from '../output/output.js';
import { colors, safe, stdoutIsTerminal } from '../output/terminal.js';
import { type Excerpt, excerptOf, isTooLong, linesBeside } from './excerpts.js';

export interface OutputFlags {
  filesWithMatches?: boolean;
  context?: number;
  bed?: boolean;
  json?: boolean;
  file?: string;
}

export interface Printer {
  /** Whether it uses more of a document than its name. */
  readsText: boolean;
  /** Matches come in order. `pattern` is the name of the one that matched. */
  print(view: DocumentView, match: Match, pattern: string): void;
  finish?(): void;
}

function namePrinter(flags: OutputFlags): Printer {
  return {
    readsText: false,
    print({ name }: DocumentView, { document }: Match): void {
      if (flags.json) printJson({ document, name });
      else print(colors.magenta(safe(name)));
    },
  };
}

/** BED6, as `seqkit locate --bed` writes it. */
function bedPrinter(kind: Kind): Printer {
  const field = (text: string): string => safe(text.replace(/[\t\r\n]/g, ' '));
  return {
    readsText: false,
    print({ name }: DocumentView, { start, end, strand = '+' }: Match, pattern: string): void {
      const sequence = kind === 'dna' ? name.split(/\s/, 1)[0] : name;
      print(`${field(sequence)}\t${start}\t${end}\t${field(pattern)}\t0\t${strand}`);
    },
  };
}

function jsonPrinter(kind: Kind, { context, file }: OutputFlags): Printer {
  return {
    readsText: true,
    print(view: DocumentView, match: Match, pattern: string): void {
      const record = recordOf(kind, view, match);
      if (file !== undefined) Object.assign(record, { pattern });
      for (const side of context === undefined ? [] : (['before', 'after'] as const)) {
        const lines = linesBeside(kind, view, view.find(match.start), context ?? 0, side);
        Object.assign(record, { [side]: lines });
      }
      printJson(record);
    },
  };
}

function highlight(kind: Kind, { symbols, start }: Excerpt, match: Match): string {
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

  print(view: DocumentView, match: Match): void {
    const place = view.find(match.start);
    const isNewDocument = match.document !== this.#document;
    const isNewLine = isNewDocument || place.line !== this.#lastLine;
    if (isNewLine) this.#moveTo(view, place, isNewDocument);
    this.#document = match.document;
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

export function createPrinter(kind: Kind, flags: OutputFlags): Printer {
  if (flags.filesWithMatches) return namePrinter(flags);
  if (flags.bed) return bedPrinter(kind);
  return flags.json ? jsonPrinter(kind, flags) : new LinePrinter(kind, flags.context);
}
