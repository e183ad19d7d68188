// Documents read whole, one at a time, for the jobs that need all of a sequence at once.

import { listInputs } from '../../node/input/listing/list-inputs.js';
import type { InputOptions } from '../../node/input/options.js';
import { readDocuments } from '../../node/input/read-documents.js';
import { describeReport } from '../../node/input/report.js';
import { isIndex, openStoredIndex } from '../../node/store/stored-index.js';
import { type DocumentLabel, displayName, sourceOf } from '../../text/document-label.js';
import type { Kind } from '../../text/kind.js';
import { viewBytes } from '../../text/sequence.js';

export type DocumentVisitor = (name: string, bytes: Uint8Array, source?: string) => void;

export interface WholeDocuments {
  kind: Kind;
  /** Visits each document, refusing one of over `maxBytes`. It awaits `drain` now and then. Gives the notices of the reading. */
  read(maxBytes: number, visit: DocumentVisitor, drain?: () => Promise<void>): Promise<string[]>;
}

function tooLong(path: string, name: string, maxBytes: number): RangeError {
  const what = name === path ? path : `${name} in ${path}`;
  return new RangeError(`${what} is longer than the limit of ${maxBytes} bytes`);
}

function ofIndex(path: string): WholeDocuments {
  const { corpus } = openStoredIndex(path);
  async function read(
    maxBytes: number,
    visit: DocumentVisitor,
    drain?: () => Promise<void>,
  ): Promise<string[]> {
    for (let document = 0; document < corpus.documentCount; document++) {
      const length = corpus.documentLength(document);
      if (length > maxBytes) throw tooLong(path, corpus.name(document), maxBytes);
      visit(
        corpus.name(document),
        viewBytes(corpus.readOriginal(document, 0, length)),
        sourceOf(corpus.label(document)),
      );
      await drain?.();
    }
    return [];
  }
  return { kind: corpus.kind, read };
}

/** `path` is a file, a folder, an index, or `-`. Nothing but its start is read until `read`. */
export async function openWholeDocuments(
  path: string,
  options: InputOptions,
): Promise<WholeDocuments> {
  if (path !== '-' && isIndex(path)) return ofIndex(path);
  const { files, kind, base, report } = await listInputs([path], options);
  async function read(
    maxBytes: number,
    visit: DocumentVisitor,
    drain?: () => Promise<void>,
  ): Promise<string[]> {
    let [name, count, length] = ['', 0, 0];
    let source: string | undefined;
    let parts: Buffer[] = [];
    const sink = {
      drain,
      begin(label: DocumentLabel): void {
        name = displayName(label, count++);
        source = sourceOf(label);
      },
      write(bytes: Uint8Array): void {
        length += bytes.length;
        if (length > maxBytes) throw tooLong(path, name, maxBytes);
        parts.push(Buffer.from(bytes));
      },
      end(): void {
        const whole = Buffer.concat(parts);
        [parts, length] = [[], 0];
        visit(name, whole, source);
      },
    };
    await readDocuments(files, kind, { ...options, base }, sink, report);
    return describeReport(report);
  }
  return { kind, read };
}
