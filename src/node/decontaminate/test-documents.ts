// Reads the test set once, and saves it in the scratch folder, where every task finds it.
import { closeSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { TestSet } from '../../analysis/contamination/test-set.js';
import { blankLongGaps } from '../../analysis/gaps.js';
import { SuffixkitError } from '../../base/errors.js';
import { displayName } from '../../text/document-label.js';
import { isStringKind, type Kind } from '../../text/kind.js';
import { viewBytes } from '../../text/sequence.js';
import { readFailed, writeFailedIfSystem } from '../file-errors.js';
import { type InputList, listInputs } from '../input/listing/list-inputs.js';
import { type InputOptions, isRecordFormat, isTokenFormat } from '../input/options.js';
import { shownPath } from '../input/paths.js';
import { readDocuments } from '../input/read-documents.js';
import { createReport, describeReport, nothingFound } from '../input/report.js';
import { savePipes } from '../input/save-pipes.js';
import type { DocumentSink } from '../input/sink.js';
import { groupSources, type Source } from '../sources.js';
import { openStoredIndex } from '../store/stored-index.js';
import { writeAtomically, writeFully } from '../write-file.js';
import { type Comparison, comparedSink, readCorpus } from './documents.js';

const MAX_TEST_BYTES = 2 ** 30;
const TEXT_FILE = 'tests';
const ENDS_FILE = 'test-ends';

export interface TestDocuments {
  names: string[];
  /** Where each ends in their text, as it is compared. */
  ends: number[];
  notices: string[];
}

export interface TestReading {
  comparison: Comparison;
  options: InputOptions;
  folder: string;
  signal?: AbortSignal;
}

/** The tests are read as the sources are, as far as that can be meant for them. */
export function optionsForTests(
  options: InputOptions,
  own: Pick<InputOptions, 'format' | 'field'>,
  kind: Kind,
): InputOptions {
  // Published test sets seldom have the format of the corpus, and theirs shows in their names.
  const inherited =
    own.field !== undefined || isRecordFormat(options.format) || kind === 'dna'
      ? undefined
      : options.format;
  const format = own.format ?? (isStringKind(kind) ? inherited : (kind as InputOptions['format']));
  const hasFields = format === undefined || format === 'auto' || isRecordFormat(format);
  return {
    ...options,
    format,
    field: own.field ?? (hasFields ? options.field : undefined),
    idField: hasFields ? options.idField : undefined,
    separator: isTokenFormat(kind) ? options.separator : undefined,
  };
}

/** A reader's advice names the flags of the sources. */
function withTestFlags(sentence: string): string {
  return sentence.replace(/--(field|format)\b/g, '--against-$1');
}

function checkKind(path: string, kind: Kind, sourceKind: Kind): void {
  if (
    kind === sourceKind ||
    (isStringKind(kind) && (isStringKind(sourceKind) || sourceKind === 'bytes'))
  )
    return;
  throw new SuffixkitError(
    'INDEX_MISMATCH',
    `${shownPath(path)} holds ${kind} and the sources hold ${sourceKind}; --format says how to read the tests`,
  );
}

/** The tests' ids, if all of them have the field that the sources are named by. */
async function readIds({ files, kind, base }: InputList, options: InputOptions): Promise<string[]> {
  const ids: string[] = [];
  const sink: DocumentSink = {
    begin: (label) => ids.push(displayName(label, 0)),
    write(): void {},
    end(): void {},
  };
  try {
    await readDocuments(files, kind, { ...options, base }, sink, createReport());
    return ids;
  } catch (error) {
    if (error instanceof SuffixkitError) return [];
    throw error;
  }
}

async function readSource(
  source: Source,
  reading: TestReading,
  sink: DocumentSink,
  tests: TestDocuments,
): Promise<void> {
  const { comparison, options, folder } = reading;
  if ('index' in source) {
    const { corpus, close } = openStoredIndex(source.index);
    try {
      checkKind(source.index, corpus.kind, comparison.kind);
      return await readCorpus(corpus, 0, corpus.documentCount, sink);
    } finally {
      close();
    }
  }
  const withoutId = { ...options, idField: undefined };
  const list = await listInputs(source.inputs, withoutId);
  await savePipes(list, join(folder, 'test-pipes'));
  const { files, kind, base, report } = list;
  checkKind(source.inputs[0], kind, comparison.kind);
  const first = tests.names.length;
  await readDocuments(files, kind, { ...withoutId, base }, sink, report);
  tests.notices.push(...describeReport(report).map(withTestFlags));
  const ids = options.idField === undefined ? [] : await readIds(list, options);
  if (first + ids.length !== tests.names.length) return;
  for (const [at, id] of ids.entries()) tests.names[first + at] = id;
}

export async function saveTests(paths: string[], reading: TestReading): Promise<TestDocuments> {
  const tests: TestDocuments = { names: [], ends: [], notices: [] };
  const location = join(reading.folder, TEXT_FILE);
  let descriptor: number | undefined;
  let length = 0;
  const sink = comparedSink(reading.comparison, {
    begin: (label) => tests.names.push(displayName(label, tests.names.length)),
    write(bytes: Uint8Array): void {
      length += bytes.length;
      if (length > MAX_TEST_BYTES) {
        throw new RangeError(
          'the tests are over the limit of 1 GiB; check the sources against a part of them at a time',
        );
      }
      writeFully(descriptor as number, bytes);
    },
    end: () => tests.ends.push(length),
    drain: () => reading.signal?.throwIfAborted(),
  });
  try {
    descriptor = openSync(location, 'wx');
    for (const source of groupSources(paths)) await readSource(source, reading, sink, tests);
  } catch (error) {
    if (error instanceof SuffixkitError)
      throw new SuffixkitError(error.code, withTestFlags(error.message), { cause: error.cause });
    throw writeFailedIfSystem(location, error);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
  if (length === 0) {
    throw nothingFound(`found no test text in ${paths.map(shownPath).join(', ')}`, tests.notices);
  }
  writeAtomically(join(reading.folder, ENDS_FILE), [viewBytes(Uint32Array.from(tests.ends))]);
  return tests;
}

export function loadTests(folder: string, kind: Kind): TestSet {
  try {
    const ends = new Uint8Array(readFileSync(join(folder, ENDS_FILE)));
    const { buffer, byteOffset, length } = readFileSync(join(folder, TEXT_FILE));
    const tests = new TestSet(
      new Uint8Array(buffer, byteOffset, length),
      new Uint32Array(ends.buffer),
    );
    if (kind === 'dna') {
      for (const [test, end] of tests.ends.entries())
        blankLongGaps(tests.text.subarray(tests.startOf(test), end));
    }
    return tests;
  } catch (error) {
    throw readFailed(join(folder, TEXT_FILE), error);
  }
}
