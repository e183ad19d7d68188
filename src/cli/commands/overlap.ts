import { Command } from 'commander';
import { excerptOf } from '../../analysis/excerpt.js';
import { coveredBy, findSpans } from '../../analysis/overlap/find-spans.js';
import { type OverlapSpan, QueryText } from '../../analysis/overlap/query-text.js';
import { SuffixkitError } from '../../base/errors.js';
import { checkInputOptions, type InputOptions } from '../../node/input/options.js';
import { counted, formatCount } from '../../node/words.js';
import type { Corpus } from '../../search/corpus.js';
import { toUpperCase } from '../../search/shard/soft-mask.js';
import { type Kind, widthOfKind } from '../../text/kind.js';
import { type Symbols, viewSymbols } from '../../text/sequence.js';
import {
  examples,
  integer,
  jsonOption,
  sourceArgument,
  withInputOptions,
} from '../arguments/options.js';
import { formatShare, quoteExcerpt } from '../output/format.js';
import { print, printText, reportFound, warn } from '../output/output.js';
import { colors, safe, safeJson } from '../output/terminal.js';
import { openSources } from '../sources/sources.js';
import { openWholeDocuments } from '../sources/whole-documents.js';

interface Flags extends InputOptions {
  minLength: number;
  json?: boolean;
}

interface Query {
  name: string;
  /** As given, so DNA keeps its case. */
  symbols: Symbols;
}

/** Each batch visits every shard, so it is large. Its spans are held too, so not larger. */
const BATCH_BYTES = 2 ** 24;
const BYTES_PER_QUERY = 256;
const MAX_QUERY_BYTES = 2 ** 28;
const EXCERPT_SYMBOLS = 256;

/** Prints what is found of each query, a batch at a time, and keeps the totals. */
class Reporter {
  readonly totals = { documents: 0, found: 0, bytes: 0, coveredBytes: 0 };
  readonly #corpus: Corpus;
  readonly #kind: Kind;
  readonly #width: number;
  readonly #flags: Flags;
  #batch: Query[] = [];
  #batchBytes = 0;

  constructor(corpus: Corpus, kind: Kind, flags: Flags) {
    this.#corpus = corpus;
    this.#kind = kind;
    this.#width = widthOfKind(kind);
    this.#flags = flags;
  }

  add(name: string, bytes: Uint8Array): void {
    const aligned = bytes.byteOffset % this.#width === 0 ? bytes : new Uint8Array(bytes);
    this.#batch.push({ name, symbols: viewSymbols(widthOfKind(this.#kind), aligned) });
    this.#batchBytes += bytes.length + BYTES_PER_QUERY;
    if (this.#batchBytes >= BATCH_BYTES) this.flush();
  }

  flush(): void {
    const isDna = this.#corpus.kind === 'dna';
    const texts = this.#batch.map(({ symbols }) => {
      const stored = isDna ? toUpperCase(symbols as Uint8Array) : symbols;
      return new QueryText(stored, this.#kind === 'text');
    });
    for (const [at, spans] of findSpans(this.#corpus, texts, this.#flags.minLength).entries()) {
      const query = this.#batch[at];
      const bytes = query.symbols.byteLength;
      const coveredBytes = coveredBy(spans) * this.#width;
      if (this.#flags.json) this.#printRecord(query, coveredBytes, spans);
      else this.#printLines(query, coveredBytes, spans);
      this.totals.documents++;
      this.totals.found += Number(spans.length > 0);
      this.totals.bytes += bytes;
      this.totals.coveredBytes += coveredBytes;
    }
    this.#batch = [];
    this.#batchBytes = 0;
  }

  /** In parts, since the spans of one query may outgrow a string. */
  #printRecord({ name, symbols }: Query, coveredBytes: number, spans: OverlapSpan[]): void {
    const width = this.#width;
    const bytes = symbols.byteLength;
    const share = coveredBytes / Math.max(bytes, 1);
    const head = { document: this.totals.documents, name, bytes, coveredBytes, share };
    printText(`${safeJson(head).slice(0, -1)},"spans":[`);
    for (const [at, { start, end, count, source }] of spans.entries()) {
      const { document } = source;
      const place = {
        document,
        name: this.#corpus.name(document),
        byteStart: source.start * width,
        byteEnd: (source.start + end - start) * width,
      };
      const span = { byteStart: start * width, byteEnd: end * width, count, source: place };
      printText((at > 0 ? ',' : '') + safeJson(span));
    }
    print(']}');
  }

  #printLines({ name, symbols }: Query, coveredBytes: number, spans: OverlapSpan[]): void {
    const width = this.#width;
    const share = colors.bold(formatShare(coveredBytes, symbols.byteLength));
    const amount = `${formatCount(coveredBytes)} of ${counted(symbols.byteLength, 'byte')}`;
    print(`${colors.magenta(safe(name))}: ${share} found (${amount})`);
    for (const { start, end, count, source } of spans) {
      const place = `${safe(this.#corpus.name(source.document))}:${source.start * width}`;
      const text = quoteExcerpt(
        excerptOf(this.#kind, symbols.subarray(start, end), EXCERPT_SYMBOLS),
      );
      print(
        `  ${start * width}-${end * width}  ${counted(count, 'time')}, first at ${place}  ${text}`,
      );
    }
  }
}

/** Queries for an index of tokens are read the same way, unless a flag says otherwise. */
function queryOptions(options: InputOptions, kind: Kind): InputOptions {
  const isUnsaid = options.format === undefined && options.field === undefined;
  return isUnsaid && (kind === 'u16' || kind === 'u32') ? { ...options, format: kind } : options;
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

async function run(queries: string, sources: string[], flags: Flags): Promise<void> {
  if (queries === '-' && sources.includes('-')) {
    throw new RangeError('standard input can be the queries or a source, not both');
  }
  const options = checkInputOptions(flags);
  const corpus = await openSources(sources, options);
  const documents = await openWholeDocuments(queries, queryOptions(options, corpus.kind));
  checkKinds(queries, documents.kind, corpus.kind);
  const reporter = new Reporter(corpus, documents.kind, flags);
  const notices = await documents.read(MAX_QUERY_BYTES, (name, bytes) => reporter.add(name, bytes));
  reporter.flush();
  for (const notice of notices) warn(notice);
  const { totals } = reporter;
  if (!flags.json && totals.documents !== 1) {
    const share = formatShare(totals.coveredBytes, totals.bytes);
    const found = `${formatCount(totals.found)} of ${counted(totals.documents, 'document')}`;
    print(`${found} overlap the source, in ${share} of all bytes`);
  }
  reportFound(totals.found > 0);
}

export function command(): Command {
  const overlap = new Command('overlap')
    .description('show how much of each query document occurs in a source, and where')
    .argument('<queries>', 'an index, a file or a folder; - is standard input')
    .addArgument(sourceArgument())
    .requiredOption('--min-length <k>', 'the shortest match: bytes, or tokens', integer(1))
    .addOption(jsonOption());
  return withInputOptions(overlap)
    .addHelpText(
      'after',
      examples(
        'suffixkit overlap test.jsonl train.sfx --min-length 50',
        'suffixkit overlap answers.txt train.sfx --format lines --min-length 80 --json',
      ),
    )
    .action(run);
}
