import { Command } from 'commander';
import { storedQuery } from '../../analysis/overlap/query-text.js';
import { SuffixkitError } from '../../base/errors.js';
import { checkFields, checkInputOptions, type InputOptions } from '../../node/input/options.js';
import { groupSources } from '../../node/sources.js';
import { checkResources } from '../../node/tasks/resources.js';
import { counted, formatCount } from '../../node/words.js';
import { type Kind, widthOfKind } from '../../text/kind.js';
import { viewSymbols } from '../../text/sequence.js';
import {
  examples,
  integer,
  jsonOption,
  repeatable,
  sourceArgument,
  withInputOptions,
} from '../arguments/options.js';
import { withQueueOptions } from '../arguments/resource-options.js';
import { unlessInterrupted } from '../interrupt.js';
import { formatShare } from '../output/format.js';
import { print, reportFound, warn } from '../output/output.js';
import { ProgressBar } from '../output/progress.js';
import { type OverlapQuery, OverlapReport } from '../overlap/report.js';
import { searchBatch } from '../overlap/search-batch.js';
import type { QueueFlags } from '../query/flags.js';
import { openSources } from '../sources/sources.js';
import { openWholeDocuments } from '../sources/whole-documents.js';

interface Flags extends InputOptions, QueueFlags {
  threads?: number;
  minLength: number;
  queryField?: string[];
  json?: boolean;
}

/** Each batch visits every shard, so it is large. Its spans are held too, so not larger. */
const BATCH_BYTES = 2 ** 24;
const BYTES_PER_QUERY = 256;
const MAX_QUERY_BYTES = 2 ** 28;

/** Queries for an index of tokens are read the same way, unless a flag says otherwise. */
function queryOptions(options: InputOptions, kind: Kind, queryField?: string[]): InputOptions {
  // `--format` is then about the sources alone.
  if (queryField)
    return { ...options, format: undefined, field: checkFields('queryField', queryField) };
  const isUnsaid = options.format === undefined && options.field === undefined;
  return isUnsaid && (kind === 'u16' || kind === 'u32') ? { ...options, format: kind } : options;
}

/** A reader's advice names the flag that the sources share. */
function withQueryFlag(sentence: string): string {
  return /--field\b/.test(sentence)
    ? `${sentence}; for the queries alone, that flag is --query-field`
    : sentence;
}

function refuseQueries(error: unknown): never {
  if (error instanceof SuffixkitError) error.message = withQueryFlag(error.message);
  throw error;
}

function checkKinds(path: string, kind: Kind, corpusKind: Kind): void {
  const isBytes = widthOfKind(kind) === 1 && widthOfKind(corpusKind) === 1;
  // Raw bytes could match a part of a character.
  if (kind === corpusKind || (isBytes && (kind !== 'bytes' || corpusKind !== 'text'))) return;
  throw new SuffixkitError(
    'INDEX_MISMATCH',
    `${path} holds ${kind} and the source holds ${corpusKind}; --format says how to read the queries`,
  );
}

async function compare(queries: string, sources: string[], flags: Flags): Promise<void> {
  const { minLength } = flags;
  const options = checkInputOptions(flags);
  const joined = await openSources(sources, options);
  const { corpus } = joined;
  const reading = queryOptions(options, corpus.kind, flags.queryField);
  const documents = await unlessInterrupted(() => openWholeDocuments(queries, reading)).catch(
    refuseQueries,
  );
  const { kind } = documents;
  checkKinds(queries, kind, corpus.kind);
  const report = new OverlapReport(corpus, kind, flags);
  const { totals } = report;
  const progress = new ProgressBar({ isPatient: true });
  let batch: OverlapQuery[] = [];
  let batchBytes = 0;
  const add = (name: string, bytes: Uint8Array, source?: string): void => {
    const width = widthOfKind(kind);
    const aligned = bytes.byteOffset % width === 0 ? bytes : new Uint8Array(bytes);
    batch.push({ name, source, symbols: viewSymbols(width, aligned) });
    batchBytes += bytes.length + BYTES_PER_QUERY;
  };
  const reportBatch = async (): Promise<void> => {
    const stored = batch.map(({ symbols }) => storedQuery(corpus, symbols));
    const detail = `queries ${formatCount(totals.documents + 1)} to ${formatCount(totals.documents + batch.length)}`;
    const found = await searchBatch(
      joined,
      { queries: stored, isUtf8: kind === 'text', minLength },
      flags,
      (done) => progress.show('searching', done / corpus.shards.length, detail),
    ).finally(() => progress.clear());
    for (const [at, spans] of found.entries()) report.add(batch[at], spans);
    [batch, batchBytes] = [[], 0];
  };
  let searching: Promise<void> | undefined;
  const drain = async (): Promise<void> => {
    if (batchBytes < BATCH_BYTES) return;
    searching = reportBatch();
    await searching;
  };
  const notices = await unlessInterrupted(() => documents.read(MAX_QUERY_BYTES, add, drain))
    // A search that was under way has its own tidying to do.
    .finally(() => searching)
    .catch(refuseQueries);
  if (batch.length > 0) await reportBatch();
  if (totals.tooShort > 0 && (flags.json || totals.documents > 1)) {
    const verb = totals.tooShort === 1 ? 'is' : 'are';
    notices.push(
      `${formatCount(totals.tooShort)} of the queries ${verb} shorter than --min-length, and cannot match`,
    );
  }
  for (const notice of notices) warn(withQueryFlag(notice));
  if (!flags.json && totals.documents !== 1) {
    const share = formatShare(totals.coveredBytes, totals.bytes);
    const found = `${formatCount(totals.found)} of ${counted(totals.documents, 'document')}`;
    print(`${found} overlap the source, in ${share} of all bytes`);
  }
  reportFound(totals.found > 0);
}

async function run(queries: string, paths: string[], flags: Flags): Promise<void> {
  if (queries === '-' && paths.includes('-')) {
    throw new RangeError('standard input can be the queries or a source, not both');
  }
  checkResources({ queue: flags.queue });
  const sources = groupSources(paths);
  if (flags.queue === undefined || sources.every((source) => 'index' in source)) {
    return compare(queries, paths, flags);
  }
  const { withScratchIndexes } = await import('../sources/scratch-indexes.js');
  return withScratchIndexes(sources, checkInputOptions(flags), flags, (indexes) =>
    compare(queries, indexes, flags),
  );
}

export function command(): Command {
  const overlap = new Command('overlap')
    .description('show how much of each query document occurs in a source, and where')
    .argument('<queries>', 'an index, a file or a folder; - is standard input')
    .addArgument(sourceArgument())
    .requiredOption('--min-length <k>', 'the shortest match: bytes, or tokens', integer(1))
    .option('--query-field <name>', 'as --field, for the queries (default: the same)', repeatable)
    .addOption(jsonOption());
  return withInputOptions(withQueueOptions(overlap))
    .addHelpText(
      'after',
      examples(
        'suffixkit overlap test.jsonl train.sfx --min-length 50',
        'suffixkit overlap answers.txt train.sfx --format lines --min-length 80 --json',
      ),
    )
    .action(run);
}
