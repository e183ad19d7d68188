// Maximal matches against a reference of any number of shards.
//
// Each shard in turn is read and scanned, and each seam. Uniqueness is then settled on the list of
// matches alone: a second copy of a match, in the reference or the query, extends to another
// maximal match that covers the same range of the other sequence.

import { checkLength } from '../../base/arguments.js';
import type { Corpus } from '../../search/corpus.js';
import { forEachStretch, layOutQueries, type QueryBases, type QueryStrand } from './bases.js';
import { MatchTable } from './match-table.js';
import { ReferenceShard } from './reference-shard.js';
import { type Report, scanForAll, scanForLongest } from './scans.js';
import { addCrossingMatches, isCutShort } from './seams.js';
import { ShardSearch } from './shard-search.js';

export const MATCH_MODES = ['mum', 'reference', 'max'] as const;
export const DEFAULT_MIN_LENGTH = 20;

/** Both strands of a query and its batch must be addressed with 31 bits. */
export const MAX_QUERY_BASES: number = 1e9;
/** Queries are searched together until they have this many bases, so that shards are read rarely. */
const BATCH_BASES = 2 ** 25;
/** What a query counts for, beyond its bases. */
const QUERY_OVERHEAD = 64;

export interface MatchSettings {
  mode: (typeof MATCH_MODES)[number];
  minLength: number;
  bothStrands: boolean;
}

/** A match that cannot be extended at either end. */
export interface MaximalMatch {
  /** The number of the reference sequence, and where the match starts in it. */
  reference: number;
  referenceStart: number;
  /** The same for the query. On either strand the range counts from the start of the query as given. */
  query: number;
  queryStart: number;
  length: number;
  /** With `-`, the reference holds the reverse complement of that range of the query. */
  strand: '+' | '-';
}

/** Takes each strand of each query, in order. Its matches must be read before it returns. */
export type StrandVisitor = (
  query: number,
  strand: '+' | '-',
  matches: Iterable<MaximalMatch>,
) => void;

/** For tests, to reach the rare paths. */
export interface Thresholds {
  batchBases?: number;
  comparisons?: number;
  matches?: number;
}

export class MatchFinder {
  readonly #corpus: Corpus;
  readonly #settings: MatchSettings;
  readonly #visit: StrandVisitor;
  readonly #thresholds: Thresholds;
  /** A reference of one shard is read only once. */
  #onlyShard: ReferenceShard | undefined;
  #batch: Uint8Array[] = [];
  #batchBases = 0;
  #queriesDone = 0;

  constructor(
    corpus: Corpus,
    settings: MatchSettings,
    visit: StrandVisitor,
    thresholds: Thresholds = {},
  ) {
    this.#corpus = corpus;
    this.#settings = settings;
    this.#visit = visit;
    this.#thresholds = thresholds;
  }

  /** Takes the next query, in ASCII, and keeps it until its batch is searched. */
  add(query: Uint8Array): void {
    checkLength('a query', query.length, MAX_QUERY_BASES);
    this.#batch.push(query);
    this.#batchBases += query.length + QUERY_OVERHEAD;
    if (this.#batchBases >= (this.#thresholds.batchBases ?? BATCH_BASES)) this.flush();
  }

  /** Searches the queries that are waiting. */
  flush(): void {
    if (this.#batch.length === 0) return;
    const { mode, minLength, bothStrands } = this.#settings;
    const corpus = this.#corpus;
    const queries = layOutQueries(this.#batch, bothStrands);
    const firstQuery = this.#queriesDone;
    this.#queriesDone += this.#batch.length;
    this.#batch = [];
    this.#batchBases = 0;

    const table = new MatchTable(this.#thresholds.matches);
    for (const shardIndex of corpus.shards.keys()) this.#scanShard(shardIndex, queries, table);
    for (const piece of corpus.cutPieces) {
      addCrossingMatches(corpus, piece, queries, minLength, table, this.#thresholds.comparisons);
    }
    const rows = mode === 'max' ? table.byQuery() : table.aloneInQuery(table.byQuery());
    let next = 0;
    for (const strand of queries.strands) {
      const first = next;
      while (next < rows.length && table.start(rows[next]) < strand.end) next++;
      const own = rows.subarray(first, next);
      const query = firstQuery + strand.query;
      const kept = mode === 'mum' ? table.aloneInReference(own) : own;
      this.#visit(query, strand.isReverse ? '-' : '+', describeRows(table, kept, strand, query));
    }
  }

  #scanShard(shardIndex: number, { bases }: QueryBases, table: MatchTable): void {
    const { mode, minLength } = this.#settings;
    const corpus = this.#corpus;
    const reference = this.#onlyShard ?? new ReferenceShard(corpus, shardIndex, minLength);
    if (corpus.shards.length === 1) this.#onlyShard = reference;
    const search = new ShardSearch(reference, bases, this.#thresholds.comparisons);
    const report: Report = (start, position, length) => {
      const piece = corpus.pieceAtPosition(shardIndex, position);
      const offset = piece.offset + position - piece.position;
      if (isCutShort(corpus, piece, bases, { start, offset, length })) return;
      table.add(start, length, piece.document, offset);
    };
    const scan = mode === 'max' ? scanForAll : scanForLongest;
    forEachStretch(bases, minLength, (start, end) => scan(search, start, end, minLength, report));
  }
}

function* describeRows(
  table: MatchTable,
  rows: Uint32Array,
  strand: QueryStrand,
  query: number,
): Generator<MaximalMatch> {
  for (const row of rows) {
    const [start, length] = [table.start(row), table.length(row)];
    yield {
      reference: table.document(row),
      referenceStart: table.referenceStart(row),
      query,
      queryStart: strand.isReverse ? strand.end - start - length : start - strand.start,
      length,
      strand: strand.isReverse ? '-' : '+',
    };
  }
}
