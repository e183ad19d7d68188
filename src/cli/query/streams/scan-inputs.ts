// Scans plain files on this thread, and shows how far it has come.

import { knownBytes } from '../../../node/input/input-file.js';
import { readDocuments } from '../../../node/input/read-documents.js';
import { describeReport } from '../../../node/input/report.js';
import { type ScanListener, ScanSink } from '../../../node/query/streams/scan-sink.js';
import type { Term } from '../../../search/query/terms/term.js';
import { divertOutput, flush, warn, writeOut } from '../../output/output.js';
import { ProgressBar } from '../../output/progress.js';
import { stdoutIsTerminal } from '../../output/terminal.js';
import type { OpenedFiles } from '../opened-sources.js';

/** With a `label` it shows its progress, once it has run for a while. */
export async function scanInputs(
  { list, options, molecule }: OpenedFiles,
  terms: Term[],
  listener: ScanListener,
  label?: string,
): Promise<void> {
  const { files, kind, base, report } = list;
  const sink = new ScanSink(kind, terms, listener, molecule);
  // A pipe may stay silent for long, and what has been found should not wait for it.
  const hasPipe = files.some((file) => file.pipe);
  const total = knownBytes(files);
  const progress = new ProgressBar({ isPatient: true });
  if (stdoutIsTerminal)
    divertOutput((bytes) => {
      progress.clear();
      writeOut(bytes);
    });
  sink.drain = (): void => {
    if (hasPipe) flush();
    // Compressed files hold more text than their size.
    const fraction = hasPipe || sink.byteCount > total ? undefined : sink.byteCount / total;
    if (label) progress.show(label, fraction, `${Math.round(sink.byteCount / 1e6)} MB`);
  };
  try {
    await readDocuments(files, kind, { ...options, base }, sink, report);
  } finally {
    progress.clear();
    divertOutput(writeOut);
  }
  for (const notice of describeReport(report)) warn(notice);
}
