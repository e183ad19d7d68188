// The forms in which search prints its matches. Both routes print through these.
import { type DocumentView, recordOf } from '../../search/match-record.js';
import type { Match } from '../../search/query/term.js';
import type { Kind } from '../../text/kind.js';
import { print, printJson } from '../output.js';
import { colors, safe } from '../terminal.js';
import { lineAround, linesBeside } from './excerpts.js';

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

/** As grep: context lines are `name-line-text`, and `--` stands between groups that are apart. */
class LinePrinter implements Printer {
  readonly readsText = true;
  readonly #kind: Kind;
  readonly #context: number | undefined;
  #document = -1;
  #name = '';
  #lastLine = 0;
  /** The context after the last line printed. The next match may turn out to lie in it. */
  #waiting: string[] = [];

  constructor(kind: Kind, context: number | undefined) {
    this.#kind = kind;
    this.#context = context;
  }

  print(view: DocumentView, match: Match): void {
    const place = view.find(match.start);
    const { line, column } = place;
    const isSameDocument = match.document === this.#document;
    const context = isSameDocument && line === this.#lastLine ? undefined : this.#context;
    let before: string[] = [];
    if (context !== undefined) {
      this.#printContext(
        this.#waiting.slice(0, isSameDocument ? line - this.#lastLine - 1 : context),
      );
      const gap = line - 1 - (isSameDocument ? this.#lastLine : 0);
      before = linesBeside(this.#kind, view, place, Math.min(context, gap), 'before');
      if (this.#document >= 0 && (!isSameDocument || before.length < gap)) print(colors.cyan('--'));
      this.#waiting = linesBeside(this.#kind, view, place, context, 'after');
    }
    if (!isSameDocument) this.#name = colors.magenta(safe(view.name));
    this.#document = match.document;
    this.#lastLine = line - before.length - 1;
    this.#printContext(before);
    this.#lastLine = line;
    const [head, matched, tail] = lineAround(this.#kind, view, place, match).map(safe);
    const text = head + colors.bold(colors.red(matched)) + tail;
    print(`${this.#name}:${colors.green(line)}:${column}:${text}`);
  }

  finish(): void {
    this.#printContext(this.#waiting);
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
