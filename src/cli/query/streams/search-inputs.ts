// Prints the matches in plain files, each as soon as its line has arrived.
import { countBelow } from '../../../arrays/bisect.js';
import { Hits } from '../../../search/query/hits.js';
import { type DocumentLabel, displayName, sourceOf } from '../../../text/document-label.js';
import { printText } from '../../output/output.js';
import type { OpenedFiles } from '../opened-sources.js';
import { contextOf, selectorOf, separatorOf } from '../printing/output-flags.js';
import { createPrinter } from '../printing/printers.js';
import { relativeName } from '../printing/relative-names.js';
import type { SearchState } from '../search-state.js';
import { scanInputs } from './scan-inputs.js';
import { StreamedDocument } from './streamed-document.js';

export async function searchInputs(source: OpenedFiles, state: SearchState): Promise<void> {
  const { kind, flags, compiled, patterns } = state;
  const printer = createPrinter({
    kind,
    flags,
    compiled,
    patterns,
    onRunOver: () => state.hasRunOver.fill(1),
  });
  const selector = selectorOf(flags);
  const nameOf = flags.relative ? relativeName : displayName;
  // JSON holds the lines after a match, and after the last of a limit nothing more is read.
  const waitsForContext = flags.json || flags.limit !== undefined;
  const view = new StreamedDocument(kind, waitsForContext ? (contextOf(flags)?.after ?? 0) : 0);
  let separator = state.found ? separatorOf(flags) : '';
  /** Matches whose lines have not all arrived. */
  const waiting = new Hits();
  let earliest = 0;
  let isLastDocument = false;
  const isOneStream = source.list.files.length === 1 && source.list.files[0].pipe !== undefined;
  const listener = {
    done: false,
    begin(label: DocumentLabel): void {
      printer.pass?.(Number.POSITIVE_INFINITY);
      view.begin(nameOf(label, state.documentCount++));
      view.source = sourceOf(label);
      selector?.begin();
      isLastDocument = isOneStream && ['text', 'bytes'].includes(label.reading?.format ?? '');
      earliest = 0;
    },
    text:
      printer.readsText || selector
        ? (bytes: Uint8Array): void => view.append(bytes, earliest)
        : undefined,
    hits(hits: Hits, unsettled: number): boolean {
      selector?.select(view, hits);
      if (Number.isFinite(unsettled)) selector?.pass?.(view, unsettled);
      const room = Math.min(state.remaining, flags.filesWithMatches ? 1 : Number.POSITIVE_INFINITY);
      for (let at = 0; at < hits.length && waiting.length < room; at++) waiting.addFrom(hits, at);
      const isWhole = !printer.readsText || unsettled === Number.POSITIVE_INFINITY;
      const readyUntil = isWhole ? Number.POSITIVE_INFINITY : view.readyUntil;
      const count = countBelow(waiting.starts, waiting.length, readyUntil);
      if (count > 0) {
        printText(separator);
        separator = '';
        printer.print(view, state.documentCount - 1, waiting, count);
        waiting.keep(readyUntil, Number.POSITIVE_INFINITY, 0);
        state.found = true;
        state.remaining -= count;
      }
      earliest = waiting.length > 0 ? waiting.starts[0] : unsettled;
      printer.pass?.(earliest);
      // The rest of a stream that is one document could go on for ever.
      listener.done = state.remaining === 0 || (count === room && isLastDocument);
      return count === room;
    },
  };
  await scanInputs(source, compiled.terms, listener, patterns.length > 1 ? 'searching' : undefined);
  printer.finish?.();
}
