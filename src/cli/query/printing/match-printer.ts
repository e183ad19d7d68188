// Prints each match, as a line or as JSON. The kernel does nearly all of it. What it leaves is printed
// through strings: lines of more than 64 KiB, malformed UTF-8, characters that a terminal must not
// see, and everything where WebAssembly is absent.
import type { DocumentView } from '../../../search/match-record.js';
import type { Hits } from '../../../search/query/hits.js';
import { PrintedLines } from './context.js';
import { KernelMemory } from './kernel-memory.js';
import { LineKernel } from './line-kernel.js';
import type { Printer, PrintJob } from './printer.js';
import { StringPrinter } from './string-printer.js';

export class MatchPrinter implements Printer {
  readonly readsText = true;
  readonly #job: PrintJob;
  readonly #printed = new PrintedLines();
  readonly #strings: StringPrinter;
  #kernel: LineKernel | undefined;
  #view: DocumentView | undefined;
  #document = -1;

  constructor(job: PrintJob) {
    this.#job = job;
    this.#strings = new StringPrinter(job, this.#printed);
  }

  print(view: DocumentView, document: number, hits: Hits, count: number): void {
    if (document !== this.#document) this.#begin(view, document);
    for (let at = 0; at < count; ) {
      at = this.#kernel?.print(hits, at, count) ?? at;
      if (at === count) break;
      const { lineEnd } = view.find(hits.starts[at]);
      do this.#strings.print(view, document, hits, at++);
      while (at < count && hits.starts[at] <= lineEnd);
    }
  }

  pass(offset: number): void {
    const printed = this.#printed;
    if (printed.owed === 0 || !this.#view) return;
    const limit = Math.min(offset, printed.owedLimit);
    if (!this.#kernel?.printOwed(limit)) this.#strings.printOwed(this.#view, limit);
    if (limit === printed.owedLimit) printed.owed = 0;
  }

  finish(): void {
    this.pass(Number.POSITIVE_INFINITY);
  }

  #begin(view: DocumentView, document: number): void {
    this.finish();
    const memory = this.#view ? undefined : KernelMemory.take();
    if (memory) this.#kernel = new LineKernel(memory, this.#job, this.#printed);
    this.#view = view;
    this.#document = document;
    this.#printed.lastLine = 0;
    this.#kernel?.begin(view, document);
  }
}
