// The JSON API: what each route takes, where it runs, and how it answers.

import type { Corpus } from '../../search/corpus.js';
import { type MatchRecord, matchRecorder } from '../../search/match-record.js';
import { nextSymbols } from '../../search/query/next.js';
import { patternFor } from '../../search/query/pattern.js';
import { countMatches, findMatches, type Match } from '../../search/query/query.js';
import { LineFinder } from '../../search/ruler.js';
import { widthOfKind } from '../../text/kind.js';
import { describeIndex, type IndexInfo } from '../store/describe-index.js';
import type { StoredIndex } from '../store/stored-index.js';
import { characterStart, contextFinder, readText } from './excerpts.js';
import { MAX_TEXT_BYTES } from './limits.js';
import {
  isExact,
  type Parameters,
  QUERY_PARAMETERS,
  readInteger,
  readLimit,
  readPattern,
  readQuery,
} from './parameters.js';
import { Refusal } from './refusal.js';
import { listRepeats } from './repeats.js';

/**
 * Where a request runs. `inline` takes microseconds on an index in memory, and is `quick` on any
 * other. `quick` is an exact query, `slow` may read the whole index, and `whole` holds all of it.
 */
export type PoolName = 'inline' | 'quick' | 'slow' | 'whole';

interface Route {
  parameters: readonly string[];
  poolName(parameters: Parameters): PoolName;
  answer(index: StoredIndex, parameters: Parameters): object;
}

function checkTextBytes(bytes: number, mend: string): void {
  if (bytes <= MAX_TEXT_BYTES) return;
  throw new Refusal(422, `the answer would pass the limit of ${MAX_TEXT_BYTES} bytes; ${mend}`);
}

/** Like `matchRecorder`, but refuses once the matches add up to too much text. */
function boundedRecorder(corpus: Corpus): (match: Match) => MatchRecord {
  const recordOf = matchRecorder(corpus);
  let bytes = 0;
  return (match) => {
    bytes += (match.end - match.start) * widthOfKind(corpus.kind);
    checkTextBytes(bytes, 'ask for fewer or shorter matches');
    return recordOf(match);
  };
}

function count({ corpus }: StoredIndex, parameters: Parameters): object {
  const { query, options } = readQuery(corpus.kind, parameters);
  return { count: countMatches(corpus, query, options) };
}

function search({ corpus }: StoredIndex, parameters: Parameters): object {
  const { query, options } = readQuery(corpus.kind, parameters);
  const limit = readLimit(parameters);
  const recordOf = boundedRecorder(corpus);
  const matches: MatchRecord[] = [];
  for (const match of findMatches(corpus, query, options)) {
    if (matches.length < limit) matches.push(recordOf(match));
    if (matches.length === limit) break;
  }
  return { matches };
}

/** A stretch of the list of all matches. A `limit` for the library would pick any of them. */
function results({ corpus }: StoredIndex, parameters: Parameters): object {
  const { query, options } = readQuery(corpus.kind, parameters);
  const limit = readLimit(parameters);
  let skipping = readInteger(parameters, 'offset') ?? 0;
  const recordOf = boundedRecorder(corpus);
  const contextOf = contextFinder(corpus);
  const matches: object[] = [];
  for (const match of findMatches(corpus, query, options)) {
    if (skipping-- > 0) continue;
    if (matches.length === limit) return { matches, more: true };
    matches.push({ ...recordOf(match), ...contextOf(match) });
  }
  return { matches, more: false };
}

function next({ corpus }: StoredIndex, parameters: Parameters): object {
  const { query } = readQuery(corpus.kind, { q: readPattern(parameters) });
  const limit = readLimit(parameters);
  const symbols = nextSymbols(corpus, patternFor(corpus, 'q', query));
  const total = symbols.reduce((sum, symbol) => sum + symbol.count, 0);
  return { next: symbols.slice(0, limit), total };
}

function excerpt({ corpus }: StoredIndex, parameters: Parameters): object {
  const document = readInteger(parameters, 'document');
  if (document === undefined) throw new Refusal(400, 'document is missing: give its number');
  if (document >= corpus.documentCount) {
    const reason = `there is no document ${document}: the index has ${corpus.documentCount}`;
    throw new Refusal(404, `${reason}, numbered from 0`);
  }
  const width = widthOfKind(corpus.kind);
  const length = corpus.documentLength(document);
  const offsetOf = (bytes: number): number =>
    characterStart(corpus, document, Math.min(Math.floor(bytes / width), length));
  const first = readInteger(parameters, 'byteStart') ?? 0;
  const start = offsetOf(first);
  const end = offsetOf(readInteger(parameters, 'byteEnd', first) ?? length * width);
  checkTextBytes((end - start) * width, 'ask for a part with byteStart and byteEnd');
  return {
    document,
    name: corpus.name(document),
    bytes: length * width,
    line: new LineFinder(corpus).find(document, start).line,
    byteStart: start * width,
    byteEnd: end * width,
    text: readText(corpus, document, start, end),
  };
}

export const ROUTES: Record<string, Route> = {
  count: {
    parameters: QUERY_PARAMETERS,
    poolName: (parameters: Parameters): PoolName => (isExact(parameters) ? 'inline' : 'slow'),
    answer: count,
  },
  search: {
    parameters: [...QUERY_PARAMETERS, 'limit'],
    poolName: (parameters: Parameters): PoolName => (isExact(parameters) ? 'quick' : 'slow'),
    answer: search,
  },
  results: {
    parameters: [...QUERY_PARAMETERS, 'offset', 'limit'],
    poolName: (parameters: Parameters): PoolName => (isExact(parameters) ? 'quick' : 'slow'),
    answer: results,
  },
  next: { parameters: ['q', 'limit'], poolName: (): PoolName => 'quick', answer: next },
  document: {
    parameters: ['document', 'byteStart', 'byteEnd'],
    poolName: (): PoolName => 'quick',
    answer: excerpt,
  },
  repeats: {
    parameters: ['order', 'minLength', 'minCount', 'limit'],
    poolName: (): PoolName => 'whole',
    answer: listRepeats,
  },
  info: {
    parameters: [],
    poolName: (): PoolName => 'quick',
    answer: (index: StoredIndex): IndexInfo => describeIndex(index),
  },
};
