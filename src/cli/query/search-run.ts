import { limitForFirst } from '../../node/first-matches.js';
import type { Corpus } from '../../search/corpus.js';
import { type DocumentView, documentViews } from '../../search/match-record.js';
import { firstInEachDocument, runTerms } from '../../search/query/run-terms.js';
import { type NumberedHit, type Term, toMatch } from '../../search/query/terms/term.js';
import { type DocumentLabel, displayName } from '../../text/document-label.js';
import type { Kind } from '../../text/kind.js';
import { createPrinter, type OutputFlags, type Printer } from './printers.js';
import type { Route } from './routes.js';
import { StreamedDocument } from './streamed-document.js';

/** One search over all its sources. Documents are numbered, and the limit is spent, across them. */
export class SearchRun {
  found = false;
  readonly #kind: Kind;
  readonly #terms: Term[];
  /** For each term, the name of its pattern. */
  readonly #names: string[];
  readonly #flags: OutputFlags;
  readonly #printer: Printer;
  #remaining: number;
  #documentCount = 0;

  constructor(kind: Kind, terms: Term[], names: string[], flags: OutputFlags & { limit?: number }) {
    this.#kind = kind;
    this.#terms = terms;
    this.#names = names;
    this.#flags = flags;
    this.#printer = createPrinter(kind, flags);
    this.#remaining = flags.limit ?? Number.POSITIVE_INFINITY;
  }

  async search(routes: Route[]): Promise<void> {
    for (const route of routes) {
      if (this.#remaining === 0) break;
      if ('corpus' in route) this.#searchIndex(route.corpus);
      else await this.#searchInputs(route);
    }
    this.#printer.finish?.();
  }

  #report(view: DocumentView, document: number, hit: NumberedHit): void {
    this.#printer.print(view, toMatch(document, hit, this.#terms[hit.term]), this.#names[hit.term]);
    this.found = true;
    this.#remaining--;
  }

  #searchIndex(corpus: Corpus): void {
    const viewOf = documentViews(corpus);
    const hits = this.#flags.filesWithMatches
      ? firstInEachDocument(corpus, this.#terms)
      : runTerms(corpus, this.#terms, { limit: limitForFirst(this.#remaining) });
    for (const hit of hits) {
      this.#report(viewOf(hit.document), this.#documentCount + hit.document, hit);
      if (this.#remaining === 0) return;
    }
    this.#documentCount += corpus.documentCount;
  }

  async #searchInputs(route: Exclude<Route, { corpus: Corpus }>): Promise<void> {
    const { scanInputs } = await import('./scan-inputs.js');
    const { readsText } = this.#printer;
    const onlyFirst = this.#flags.filesWithMatches === true;
    const view = new StreamedDocument(this.#kind, this.#flags.context ?? 0);
    /** Matches whose lines have not all arrived. */
    const waiting: NumberedHit[] = [];
    let earliest = 0;
    const listener = {
      done: false,
      begin: (label: DocumentLabel): void => {
        view.begin(displayName(label, this.#documentCount++));
        earliest = 0;
      },
      text: readsText ? (bytes: Uint8Array): void => view.append(bytes, earliest) : undefined,
      hits: (hits: NumberedHit[], unsettled: number): boolean => {
        const room = Math.min(this.#remaining, onlyFirst ? 1 : Number.POSITIVE_INFINITY);
        for (const hit of hits) if (waiting.length < room) waiting.push(hit);
        const isWhole = !readsText || unsettled === Number.POSITIVE_INFINITY;
        const readyUntil = isWhole ? Number.POSITIVE_INFINITY : view.readyUntil;
        let count = 0;
        while (count < waiting.length && waiting[count].start < readyUntil) {
          this.#report(view, this.#documentCount - 1, waiting[count++]);
        }
        if (count > 0) waiting.splice(0, count);
        earliest = waiting[0]?.start ?? unsettled;
        listener.done = this.#remaining === 0;
        return count === room;
      },
    };
    await scanInputs(route, this.#terms, listener);
  }
}
