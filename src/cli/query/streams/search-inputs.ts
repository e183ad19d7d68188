// Prints the matches in plain files, each as soon as its line has arrived.
import { countBelow } from '../../../arrays/bisect.js';
import { Hits } from '../../../search/query/hits.js';
import { type DocumentLabel, displayName, sourceOf } from '../../../text/document-label.js';
import { printText } from '../../output/output.js';
import { createPrinter, separatorOf } from '../printing/printers.js';
import type { InputRoute } from '../routes.js';
import type { SearchRun } from '../search-run.js';
import { scanInputs } from './scan-inputs.js';
import { StreamedDocument } from './streamed-document.js';

export async function searchInputs(route: InputRoute, run: SearchRun): Promise<void> {
  const { kind, flags, compiled, patterns } = run;
  const printer = createPrinter(kind, flags, compiled, patterns);
  const view = new StreamedDocument(kind, flags.context ?? 0);
  let separator = run.found ? separatorOf(flags) : '';
  /** Matches whose lines have not all arrived. */
  const waiting = new Hits();
  let earliest = 0;
  const listener = {
    done: false,
    begin(label: DocumentLabel): void {
      view.begin(displayName(label, run.documentCount++));
      view.source = sourceOf(label);
      earliest = 0;
    },
    text: printer.readsText ? (bytes: Uint8Array): void => view.append(bytes, earliest) : undefined,
    hits(hits: Hits, unsettled: number): boolean {
      const room = Math.min(run.remaining, flags.filesWithMatches ? 1 : Number.POSITIVE_INFINITY);
      for (let at = 0; at < hits.length && waiting.length < room; at++) waiting.addFrom(hits, at);
      const isWhole = !printer.readsText || unsettled === Number.POSITIVE_INFINITY;
      const readyUntil = isWhole ? Number.POSITIVE_INFINITY : view.readyUntil;
      const count = countBelow(waiting.starts, waiting.length, readyUntil);
      if (count > 0) {
        printText(separator);
        separator = '';
        printer.print(view, run.documentCount - 1, waiting, count);
        waiting.keep(readyUntil, Number.POSITIVE_INFINITY, 0);
        run.found = true;
        run.remaining -= count;
      }
      earliest = waiting.length > 0 ? waiting.starts[0] : unsettled;
      listener.done = run.remaining === 0;
      return count === room;
    },
  };
  await scanInputs(route, compiled.terms, listener, patterns.length > 1 ? 'searching' : undefined);
  printer.finish?.();
}
