import { excerptOf } from '../../analysis/excerpt.js';
import { coveredBy } from '../../analysis/overlap/find-spans.js';
import type { OverlapSpan } from '../../analysis/overlap/query-text.js';
import { counted, formatCount } from '../../node/words.js';
import type { Corpus } from '../../search/corpus.js';
import { sourceOf } from '../../text/document-label.js';
import { type Kind, widthOfKind } from '../../text/kind.js';
import type { Symbols } from '../../text/sequence.js';
import { formatShare, quoteExcerpt } from '../output/format.js';
import { print, printText } from '../output/output.js';
import { colors, safe, safeJson } from '../output/terminal.js';

export interface OverlapQuery {
  name: string;
  /** The file, where `name` does not tell it. */
  source?: string;
  /** As given, so DNA keeps its case. */
  symbols: Symbols;
}

const EXCERPT_SYMBOLS = 256;

/** Prints what is found of each query, and keeps the totals. */
export class OverlapReport {
  readonly totals = { documents: 0, found: 0, tooShort: 0, bytes: 0, coveredBytes: 0 };
  readonly #corpus: Corpus;
  readonly #kind: Kind;
  readonly #width: number;
  readonly #flags: { minLength: number; json?: boolean };

  constructor(corpus: Corpus, kind: Kind, flags: { minLength: number; json?: boolean }) {
    this.#corpus = corpus;
    this.#kind = kind;
    this.#width = widthOfKind(kind);
    this.#flags = flags;
  }

  add(query: OverlapQuery, spans: OverlapSpan[]): void {
    const coveredBytes = coveredBy(spans) * this.#width;
    const isTooShort = query.symbols.length < this.#flags.minLength;
    if (this.#flags.json) this.#printRecord(query, coveredBytes, spans);
    else if (!isTooShort) this.#printLines(query, coveredBytes, spans);
    else {
      const size = counted(query.symbols.length, this.#width === 1 ? 'byte' : 'token');
      print(`${colors.magenta(safe(query.name))}: shorter than --min-length (${size})`);
    }
    this.totals.documents++;
    this.totals.found += Number(spans.length > 0);
    this.totals.tooShort += Number(isTooShort);
    this.totals.bytes += query.symbols.byteLength;
    this.totals.coveredBytes += coveredBytes;
  }

  /** In parts, since the spans of one query may outgrow a string. */
  #printRecord(query: OverlapQuery, coveredBytes: number, spans: OverlapSpan[]): void {
    const width = this.#width;
    const bytes = query.symbols.byteLength;
    const share = coveredBytes / Math.max(bytes, 1);
    const head = {
      document: this.totals.documents,
      name: query.name,
      source: query.source,
      bytes,
      coveredBytes,
      share,
    };
    printText(`${safeJson(head).slice(0, -1)},"spans":[`);
    for (const [at, { start, end, count, source }] of spans.entries()) {
      const { document } = source;
      const place = {
        document,
        name: this.#corpus.name(document),
        source: sourceOf(this.#corpus.label(document)),
        byteStart: source.start * width,
        byteEnd: (source.start + end - start) * width,
      };
      const span = { byteStart: start * width, byteEnd: end * width, count, source: place };
      printText((at > 0 ? ',' : '') + safeJson(span));
    }
    print(']}');
  }

  #printLines({ name, symbols }: OverlapQuery, coveredBytes: number, spans: OverlapSpan[]): void {
    const width = this.#width;
    const share = colors.bold(formatShare(coveredBytes, symbols.byteLength));
    const amount = `${formatCount(coveredBytes)} of ${counted(symbols.byteLength, 'byte')}`;
    print(`${colors.magenta(safe(name))}: ${share} found (${amount})`);
    for (const { start, end, count, source } of spans) {
      const place = `${safe(this.#corpus.name(source.document))}:${source.start * width}`;
      const text = quoteExcerpt(
        excerptOf(this.#kind, symbols.subarray(start, end), EXCERPT_SYMBOLS),
      );
      print(
        `  ${start * width}-${end * width}  ${counted(count, 'time')}, first at ${place}  ${text}`,
      );
    }
  }
}
