// The caller's side of kernels/lines, which prints matches straight from the bytes of their document.
// It is given a window at a time: the text around as many matches as lie close together.
import type { DocumentView } from '../../../search/match-record.js';
import type { Hits } from '../../../search/query/hits.js';
import { hasLines, widthOfKind } from '../../../text/kind.js';
import { viewBytes } from '../../../text/sequence.js';
import { printBytes } from '../../output/output.js';
import { stdoutIsTerminal } from '../../output/terminal.js';
import type { PrintedLines } from './context.js';
import { isTooLong, MAX_LINE } from './excerpts.js';
import { HighlightFinder } from './highlights.js';
import * as field from './kernel-memory.js';
import { DONE, type KernelMemory, MOST_MATCHES, WINDOW_IS_SHORT } from './kernel-memory.js';
import { CONTEXT_OPENING, Labels, OPENING } from './labels.js';
import { type ColumnUnit, columnUnitOf, contextOf, paletteOf } from './output-flags.js';
import type { PrintJob } from './printer.js';

/** Counting the lines across a gap this short costs less than looking the next one up. */
const NEAR = 3 * 2 ** 13;
/** Likewise for copying DNA or tokens, which have no lines to count. */
const NEAR_IN_SEQUENCE = 2 ** 10;
/** How much is taken on each side of the matches at first. It grows where lines are longer. */
const LEAST_MARGIN = 2 ** 8;
const MOST_MARGIN = 2 ** 16;
/** The margin is halved after this many windows, so that one long line does not slow all that follow. */
const NARROWING_PERIOD = 16;
const MOST_SPAN = 2 ** 16;
/** Any offset past a window will do in place of a greater one. */
const BEYOND = 2 ** 20;
const COLUMN_UNITS: ColumnUnit[] = [undefined, 'characters', 'bytes'];
const REFUSED = -1;

export class LineKernel {
  readonly #memory: KernelMemory;
  readonly #job: PrintJob;
  readonly #printed: PrintedLines;
  readonly #labels: Labels;
  readonly #hasLines: boolean;
  readonly #hasContext: boolean;
  readonly #columnUnit: ColumnUnit;
  readonly #highlightFinder: HighlightFinder | undefined;
  /** The labels from here on are those of the document and of the terms. */
  readonly #firstFreeAddress: number;
  /** By term, the address of its closing label. */
  readonly #closings = new Map<number, number>();
  #view!: DocumentView;
  #document = 0;
  #hasOpenings = false;
  #margin = LEAST_MARGIN;
  #windowCount = 0;
  /** An offset in the document that no later match precedes. The kernel has its line. */
  #counted = 0;

  constructor(memory: KernelMemory, job: PrintJob, printed: PrintedLines) {
    const { kind, flags } = job;
    const context = contextOf(flags);
    const isColored = !flags.json && paletteOf(flags).isColorSupported;
    this.#memory = memory;
    this.#job = job;
    this.#printed = printed;
    this.#labels = new Labels(job);
    this.#hasLines = hasLines(kind);
    this.#hasContext = context !== undefined;
    this.#columnUnit = flags.json ? 'characters' : columnUnitOf(flags);
    if (isColored && this.#columnUnit === undefined && !flags.onlyMatching) {
      this.#highlightFinder = new HighlightFinder(job);
    }
    const form = [
      ...[widthOfKind(kind), this.#hasLines, kind === 'text', flags.json, stdoutIsTerminal],
      ...[flags.onlyMatching, isColored, COLUMN_UNITS.indexOf(this.#columnUnit), this.#hasContext],
      ...[context?.before, context?.after].map((count) => Math.min(count ?? 0, MAX_LINE)),
    ];
    memory.words.set(form.map(Number), field.FORM);
    memory.words[field.HAS_RUN_OVER] = 0;
    memory.labels.set(this.#labels.fixed.map((label) => memory.store(label)));
    this.#firstFreeAddress = memory.freeAddress;
  }

  /** Starts a document, or a part of one. */
  begin(view: DocumentView, document: number): void {
    this.#view = view;
    this.#document = document;
    this.#narrow();
    this.#counted = this.#hasLines ? 0 : Number.NEGATIVE_INFINITY;
    this.#memory.doubles[field.LINE] = 1;
    this.#memory.words[field.IS_LONG_LINE] = 0;
    this.#hasOpenings = this.#storeOpenings() || this.#forgetLabels();
  }

  /** Prints the matches `[from, to)` up to one that it cannot print, and gives that one's place. */
  print(hits: Hits, from: number, to: number): number {
    const { words } = this.#memory;
    let next = from;
    while (next < to && this.#hasOpenings) {
      const reason = this.#printWindow(hits, next, to);
      if (reason === REFUSED) break;
      next += words[field.NEXT];
      if (reason === DONE && ++this.#windowCount % NARROWING_PERIOD === 0) this.#narrow();
      if (reason === DONE || (reason === WINDOW_IS_SHORT && words[field.NEXT] > 0)) continue;
      if (reason !== WINDOW_IS_SHORT) break;
      if (this.#widen()) continue;
      if (words[field.IS_LONG_LINE] || !this.#lookUp(hits.starts[next])) break;
      this.#margin = LEAST_MARGIN;
    }
    if (words[field.HAS_RUN_OVER]) this.#job.onRunOver();
    return next;
  }

  /** Prints the lines that are owed and that end before `limit`. False if it has had to leave some. */
  printOwed(limit: number): boolean {
    const printed = this.#printed;
    while (printed.owed > 0 && printed.owedStart < limit) {
      const base = printed.owedStart;
      if (!this.#hasOpenings) return false;
      this.#load(base, base + this.#margin);
      const reason = this.#run(base, Math.min(limit - base, BEYOND));
      if (reason === DONE) break;
      if (reason !== WINDOW_IS_SHORT) return false;
      if (printed.owedStart === base && !this.#widen()) return false;
    }
    return true;
  }

  #narrow(): void {
    this.#margin = Math.max(this.#margin >> 1, LEAST_MARGIN);
  }

  #widen(): boolean {
    if (this.#margin === MOST_MARGIN) return false;
    this.#margin = Math.min(4 * this.#margin, MOST_MARGIN);
    return true;
  }

  /** Gives the kernel the line and the column at `offset`, and tells whether it is to go by that column. */
  #lookUp(offset: number): boolean {
    const { doubles, words } = this.#memory;
    const place = this.#view.find(offset);
    const needsNoLine = this.#job.flags.json === true && !this.#hasContext;
    const isLong = needsNoLine || isTooLong(this.#job.kind, place);
    this.#counted = offset;
    doubles[field.LINE] = place.line;
    doubles[field.COLUMN] =
      this.#columnUnit === 'bytes' ? offset - place.lineStart + 1 : place.column;
    words[field.IS_LONG_LINE] = Number(isLong);
    return isLong;
  }

  #printWindow(hits: Hits, from: number, to: number): number {
    const memory = this.#memory;
    const { words } = memory;
    const printed = this.#printed;
    const first = hits.starts[from];
    const near = this.#hasLines ? NEAR : NEAR_IN_SEQUENCE;
    if (first - this.#counted > near) {
      if (words[field.IS_LONG_LINE] || !this.#hasLines) this.#lookUp(first);
      else memory.doubles[field.LINE] = this.#view.lineAt(first);
      this.#counted = first;
    }
    const isOwedApart = printed.owedStart < this.#counted || printed.owedLimit < first;
    if (printed.owed > 0 && isOwedApart) {
      if (!this.printOwed(Math.min(first, printed.owedLimit))) return REFUSED;
      printed.owed = 0;
    }
    const base = Math.max(Math.min(this.#counted, first - this.#margin), 0);
    let count = 0;
    let last = first;
    for (const most = Math.min(to - from, MOST_MATCHES); count < most; count++) {
      const start = hits.starts[from + count];
      if (start - last > near || start - first > MOST_SPAN) break;
      if (this.#job.flags.json && !this.#describe(hits, from + count, count)) break;
      memory.starts[count] = start - base;
      memory.ends[count] = Math.min(hits.ends[from + count] - base, BEYOND);
      last = start;
    }
    // Only a damaged index puts a match outside its text.
    if (count === 0 || last - base > this.#load(base, last + this.#margin)) return REFUSED;
    words[field.COUNT] = count;
    words[field.NEXT] = 0;
    words[field.COUNTED] = this.#counted - base;
    words[field.HIGHLIGHT_COUNT] = this.#highlightFinder ? this.#findHighlights(count) : 0;
    const reason = this.#run(base);
    this.#counted = base + words[field.COUNTED];
    return reason;
  }

  /** Copies `[start, end)` of the document into the window, and gives its length. */
  #load(start: number, end: number): number {
    const { words, doubles, text } = this.#memory;
    const symbols = this.#hasLines ? this.#view.view(start, end) : this.#view.read(start, end);
    text.set(this.#hasLines ? symbols : viewBytes(symbols));
    doubles[field.BASE] = start;
    words[field.LENGTH] = symbols.length;
    words[field.HAS_START] = Number(start === 0);
    words[field.HAS_END] = Number(start + symbols.length < end);
    return symbols.length;
  }

  #run(base: number, limit?: number): number {
    const { words, doubles } = this.#memory;
    const printed = this.#printed;
    doubles[field.LAST_LINE] = printed.lastLine;
    words[field.OWED] = Math.min(printed.owed, MAX_LINE);
    words[field.OWED_START] = Math.min(printed.owedStart - base, BEYOND);
    words[field.HAS_WRITTEN] = Number(printed.hasWritten);
    const reason = this.#memory.run(printBytes, limit);
    printed.lastLine = doubles[field.LAST_LINE];
    printed.owed = words[field.OWED];
    printed.owedStart = base + words[field.OWED_START];
    printed.hasWritten = words[field.HAS_WRITTEN] === 1;
    if (limit === undefined && words[field.NEXT] > 0)
      printed.owedLimit = printed.owedStart + MAX_LINE;
    return reason;
  }

  #findHighlights(count: number): number {
    const { text, words, starts, highlights } = this.#memory;
    const window = text.subarray(0, words[field.LENGTH]);
    const found = (this.#highlightFinder as HighlightFinder).find(window, starts, count);
    for (let at = 0; at < found.length; at++) {
      highlights[2 * at] = found.starts[at];
      highlights[2 * at + 1] = found.ends[at];
    }
    return found.length;
  }

  /** Gives the kernel what JSON says of one match beside its place. False if there is no room. */
  #describe({ terms, errors }: Hits, at: number, place: number): boolean {
    const memory = this.#memory;
    const term = terms[at];
    let closing = this.#closings.get(term) ?? 0;
    if (closing === 0) {
      const label = this.#labels.closing(term);
      // The earlier matches of a window still need their labels.
      closing =
        memory.store(label) || (place === 0 && this.#forgetLabels() ? memory.store(label) : 0);
      this.#closings.set(term, closing);
    }
    memory.closings[place] = closing;
    memory.errors[place] = this.#job.compiled.terms[term].countsErrors ? errors[at] : -1;
    return closing !== 0;
  }

  #storeOpenings(): boolean {
    const memory = this.#memory;
    const { labels } = memory;
    // Where no closing has been stored, the last document's openings can be overwritten.
    if (this.#closings.size === 0) memory.freeAddress = this.#firstFreeAddress;
    labels[OPENING] = memory.store(this.#labels.opening(this.#view, this.#document, ':'));
    if (!this.#hasContext || this.#job.flags.json) return labels[OPENING] !== 0;
    labels[CONTEXT_OPENING] = memory.store(this.#labels.opening(this.#view, this.#document, '-'));
    return labels[CONTEXT_OPENING] !== 0;
  }

  /** Makes room for more labels. False if even the document's own do not fit. */
  #forgetLabels(): boolean {
    this.#closings.clear();
    return this.#storeOpenings();
  }
}
