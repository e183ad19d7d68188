// The forms in which search prints its matches. Indexes and plain files share them.

import type { Compiled, NamedPattern } from '../../../node/query/compile-patterns.js';
import type { DocumentView } from '../../../search/match-record.js';
import type { Hits } from '../../../search/query/hits.js';
import type { Kind } from '../../../text/kind.js';
import { print, printBytes, printJson, printNumber } from '../../output/output.js';
import { safe } from '../../output/terminal.js';
import { MatchPrinter } from './match-printer.js';
import { type OutputFlags, paletteOf } from './output-flags.js';
import type { Printer, PrintJob } from './printer.js';

const TAB = Buffer.from('\t');

function namePrinter(flags: OutputFlags): Printer {
  const colors = paletteOf(flags);
  return {
    readsText: false,
    print({ name, source }: DocumentView, document: number): void {
      if (flags.json) printJson({ document, name, source });
      else print(colors.magenta(safe(name)));
    },
  };
}

function countPrinter(flags: OutputFlags): Printer {
  const colors = paletteOf(flags);
  let row: { document: number; name: string; source?: string; count: number } | undefined;
  const finish = (): void => {
    if (!row) return;
    if (flags.json) printJson(row);
    else print(`${colors.magenta(safe(row.name))}:${row.count}`);
  };
  return {
    readsText: false,
    print({ name, source }: DocumentView, document: number, _: Hits, count: number): void {
      if (document !== row?.document) {
        finish();
        row = { document, name, source, count: 0 };
      }
      row.count += count;
    },
    finish,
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

export function createPrinter(job: PrintJob): Printer {
  const { kind, flags, compiled, patterns } = job;
  if (flags.quiet) return { readsText: false, print: (): void => {} };
  if (flags.filesWithMatches) return namePrinter(flags);
  if (flags.count) return countPrinter(flags);
  if (flags.bed) return bedPrinter(kind, compiled, patterns);
  return new MatchPrinter(job);
}
