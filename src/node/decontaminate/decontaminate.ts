// Keeps a test set out of a corpus. The tests are indexed, and the corpus streams past them.
import { seedIndexBytes } from '../../analysis/contamination/seed-index.js';
import { LEAST_TEST_BYTES } from '../../analysis/contamination/test-set.js';
import {
  checkCallback,
  checkChoice,
  checkFlag,
  checkInteger,
  checkOptions,
} from '../../base/arguments.js';
import { widthOfKind } from '../../text/kind.js';
import {
  checkFields,
  checkInputOptions,
  FORMATS,
  INPUT_OPTION_NAMES,
  type InputOptions,
} from '../input/options.js';
import { STANDARD_INPUT, shownPath } from '../input/paths.js';
import { describeReport, nothingFound } from '../input/report.js';
import { checkOutputFolder } from '../output/output-folder.js';
import { checkOptionalPath, checkPaths } from '../path-argument.js';
import {
  checkResources,
  RESOURCE_OPTION_NAMES,
  type ResourceOptions,
  type Resources,
} from '../tasks/resources.js';
import { ScratchFolder } from '../tasks/scratch-folder.js';
import { WorkerPool } from '../tasks/worker-pool.js';
import type { Comparison } from './documents.js';
import { readFindings } from './findings.js';
import { type Scanned, scanSources } from './scan-sources.js';
import { type ListedSource, listSources } from './sources.js';
import { optionsForTests, saveTests, type TestDocuments } from './test-documents.js';

/** A source document that shares text with the tests. */
export interface Contaminated {
  document: number;
  name: string;
  /** Its file, where the name does not tell it, as for a FASTA record. */
  source?: string;
  /** The names of those test documents, in their order. */
  against: string[];
}

export interface DecontaminateProgress {
  /** Only `output` needs `writing`. */
  stage: 'searching' | 'writing';
  /** Of the stage, from 0 to 1. */
  fraction: number;
}

export interface DecontaminateOptions extends InputOptions, ResourceOptions {
  /** The test documents: files, folders or indexes. */
  against: string | URL | readonly (string | URL)[];
  /** How much a document must share with a test: bytes, or tokens where the documents are tokens. */
  minLength: number;
  /** The tests' `field`. Default: that of the sources. */
  againstField?: string | readonly string[];
  /** The tests' `format`. */
  againstFormat?: InputOptions['format'];
  /** Compares folded text, with each run of spaces and punctuation as one space. */
  loose?: boolean;
  /** A new or empty folder for the sources less the contaminated documents. */
  output?: string | URL;
  /** Where scratch files go. Default: the system's folder, or with `queue` beside the source. */
  tempDir?: string | URL;
  /** Takes each contaminated document in order. A promise that it returns is awaited. */
  onContaminated?: (contaminated: Contaminated) => unknown;
  onProgress?: (progress: DecontaminateProgress) => void;
}

export interface DecontaminateResult {
  documents: number;
  contaminatedDocuments: number;
  testDocuments: number;
  /** The tests that were found, in their order, each with the number of documents that have it. */
  foundTests: { name: string; documents: number }[];
  /** The names of the tests that were too short to look for. */
  shortTests: string[];
  /** How many files were written to `output`. */
  filesWritten: number;
  /** Sentences on what was skipped, or read in a way that might surprise. */
  notices: string[];
}

interface Request
  extends Pick<DecontaminateOptions, 'minLength' | 'onContaminated' | 'onProgress'> {
  sources: string[];
  against: string[];
  options: InputOptions;
  testOptions: Pick<InputOptions, 'format' | 'field'>;
  loose: boolean;
  output?: string;
  tempDir?: string;
  resources: Resources;
}

const OPTION_NAMES = [
  'against',
  'minLength',
  'againstField',
  'againstFormat',
  'loose',
  'output',
  'tempDir',
  'onContaminated',
  'onProgress',
  ...RESOURCE_OPTION_NAMES,
  ...INPUT_OPTION_NAMES,
] as const;

/** A thread has its heap, and the blocks or Parquet pages that wait for its collector. */
const WORKLOAD = { purpose: 'for these tests', threadBytes: 96 * 2 ** 20 };
/** The text itself, and an allowance for the windows of its boilerplate. */
const BYTES_PER_TEST_BYTE = 3;
const BYTES_PER_TEST = 512;

function checkRequest(sources: unknown, given: DecontaminateOptions): Request {
  const options = checkOptions(given, OPTION_NAMES);
  const { againstField, againstFormat } = options;
  const request: Request = {
    sources: checkPaths('sources', sources),
    against: checkPaths('against', options.against),
    minLength: checkInteger('minLength', options.minLength, 1),
    options: checkInputOptions(options),
    testOptions: {
      field: againstField === undefined ? undefined : checkFields('againstField', againstField),
      format:
        againstFormat === undefined
          ? undefined
          : checkChoice('againstFormat', againstFormat, FORMATS),
    },
    loose: checkFlag('loose', options.loose),
    output: checkOptionalPath('output', options.output),
    tempDir: checkOptionalPath('tempDir', options.tempDir),
    onContaminated: checkCallback('onContaminated', options.onContaminated),
    onProgress: checkCallback('onProgress', options.onProgress),
    resources: checkResources(options),
  };
  if (request.sources.includes(STANDARD_INPUT) && request.against.includes(STANDARD_INPUT)) {
    throw new RangeError('standard input can be the tests or a source, not both');
  }
  return request;
}

/** Each thread holds its own index of the tests. */
function preparePool(
  pool: WorkerPool,
  sources: ListedSource[],
  { ends }: TestDocuments,
  { kind, minLength }: Comparison,
): Promise<void> {
  const width = widthOfKind(kind);
  const testBytes = ends[ends.length - 1];
  pool.holdInEachThread(
    BYTES_PER_TEST_BYTE * testBytes +
      BYTES_PER_TEST * ends.length +
      seedIndexBytes(testBytes, { windowBytes: minLength * width, width }),
  );
  for (const source of sources) {
    if ('list' in source) pool.setAsideFor('filesRead', source.list.files.length);
  }
  return pool.prepare(sources.reduce((sum, { bytes }) => sum + bytes, testBytes));
}

function noticesOf(sources: ListedSource[]): string[] {
  return sources.flatMap((source) => ('list' in source ? describeReport(source.list.report) : []));
}

function shortTestsOf({ names, ends }: TestDocuments, { kind, minLength }: Comparison): string[] {
  const leastBytes = Math.min(minLength * widthOfKind(kind), LEAST_TEST_BYTES);
  return names.filter((_, test) => ends[test] - (ends[test - 1] ?? 0) < leastBytes);
}

async function tally(
  { onContaminated, resources }: Request,
  { firstDocuments }: Scanned,
  { names: testNames }: TestDocuments,
  folder: string,
): Promise<Pick<DecontaminateResult, 'contaminatedDocuments' | 'foundTests'>> {
  const counts = new Float64Array(testNames.length);
  let contaminatedDocuments = 0;
  for (const [task, first] of firstDocuments.entries()) {
    for await (const { document, tests, ...names } of readFindings(folder, task)) {
      resources.signal?.throwIfAborted();
      contaminatedDocuments++;
      const against = new Array<string>(tests.length);
      for (let at = 0; at < tests.length; at++) {
        counts[tests[at]]++;
        against[at] = testNames[tests[at]];
      }
      await onContaminated?.({ document: first + document, ...names, against });
    }
  }
  const found = testNames.map((name, test) => ({ name, documents: counts[test] }));
  return { contaminatedDocuments, foundTests: found.filter(({ documents }) => documents > 0) };
}

async function run(
  request: Request,
  folder: string,
  pool: WorkerPool,
): Promise<DecontaminateResult> {
  const { options, output, minLength, loose, resources } = request;
  const { signal } = resources;
  const { cancellation } = pool;
  const sources = await cancellation.guard(() => listSources(request.sources, options, folder));
  const { kind } = sources.find(({ bytes }) => bytes > 0) ?? sources[0];
  if (loose && kind !== 'text')
    throw new RangeError(`loose applies to text, and the sources hold ${kind}`);
  const writer = output === undefined ? undefined : await import('./write-output.js');
  for (const source of sources) writer?.checkWritable(source);
  const comparison = { kind, minLength, loose };
  const reading = {
    comparison,
    options: optionsForTests(options, request.testOptions, kind),
    folder,
    signal,
  };
  const tests = await cancellation.guard(() => saveTests(request.against, reading));
  await preparePool(pool, sources, tests, comparison);
  const progressOf = (stage: DecontaminateProgress['stage']) => (fraction: number) =>
    request.onProgress?.({ stage, fraction });
  const scanned = await scanSources(sources, {
    comparison,
    options,
    folder,
    pool,
    onProgress: progressOf('searching'),
  });
  const notices = noticesOf(sources);
  if (scanned.documents === 0) {
    throw nothingFound(
      `found no documents in ${request.sources.map(shownPath).join(', ')}`,
      notices,
    );
  }
  // Written first, so that a listener that ends the process cannot leave the output unmade.
  const inputs = [...request.sources, ...request.against];
  const writing = {
    inputs,
    format: options.format,
    kind,
    folder,
    pool,
    signal,
    onProgress: progressOf('writing'),
  };
  const written =
    output === undefined ? undefined : await writer?.writeOutput(scanned, { ...writing, output });
  return {
    documents: scanned.documents,
    testDocuments: tests.names.length,
    ...(await tally(request, scanned, tests, folder)),
    shortTests: shortTestsOf(tests, comparison),
    filesWritten: written?.files ?? 0,
    notices: [...tests.notices, ...notices, ...(written?.notices ?? [])],
  };
}

/**
 * Finds the documents that share `minLength` bytes with a test document, or hold the whole of a
 * shorter one that has at least 20. It takes expected linear time, and memory for the tests alone.
 *
 * @example
 * import { writeFileSync } from 'node:fs';
 *
 * writeFileSync('exam.txt', 'What is the capital of Peru?');
 * writeFileSync('page.txt', 'A quiz. What is the capital of Peru? Lima.');
 * const result = await decontaminate('page.txt', { against: 'exam.txt', minLength: 20 });
 * result.foundTests; // => [{ name: 'exam.txt', documents: 1 }]
 */
export async function decontaminate(
  sources: string | URL | readonly (string | URL)[],
  options: DecontaminateOptions,
): Promise<DecontaminateResult> {
  const request = checkRequest(sources, options);
  const { signal, queue } = request.resources;
  signal?.throwIfAborted();
  const inputs = [...request.sources, ...request.against];
  if (request.output !== undefined) checkOutputFolder(request.output, inputs);
  const folder = new ScratchFolder(inputs, request.tempDir, queue !== undefined);
  const pool = new WorkerPool(request.resources, WORKLOAD);
  try {
    return await run(request, folder.path, pool);
  } finally {
    await pool.close();
    await folder.close();
  }
}
