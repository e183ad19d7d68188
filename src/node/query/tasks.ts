// A batch of queries on some shards, as tasks. The queries and the answers travel in files.
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { spansInShard } from '../../analysis/overlap/find-spans.js';
import { type OverlapSpan, QueryText } from '../../analysis/overlap/query-text.js';
import { Corpus } from '../../search/corpus.js';
import { Counting } from '../../search/query/counting.js';
import type { Segment } from '../../search/query/segments.js';
import type { Symbols } from '../../text/sequence.js';
import { readFailed } from '../file-errors.js';
import type { TaskHandler, TaskHandlers } from '../tasks/task.js';
import { writeAtomically } from '../write-file.js';
import { compilePatterns, type NamedPattern, type PatternFlags } from './compile-patterns.js';
import { type IndexReference, openReferenced } from './index-reference.js';
import { scopeOf } from './scope.js';

/** What each kind of task is given, what part of the work is its own, and what it answers. */
export interface QueryWork {
  count: {
    input: { patterns: NamedPattern[]; flags: PatternFlags };
    part: Segment[];
    /** By term. */
    answer: Float64Array;
  };
  overlap: {
    input: { queries: Symbols[]; isUtf8: boolean; minLength: number };
    /** A shard. */
    part: number;
    answer: OverlapSpan[][];
  };
}

export interface QueryTask<Name extends keyof QueryWork> {
  kind: `query/${Name}`;
  indexes: IndexReference[];
  inputFile: string;
  answerFile: string;
  part: QueryWork[Name]['part'];
}

export function readValue<Value>(path: string): Value {
  try {
    return deserialize(readFileSync(path));
  } catch (error) {
    throw readFailed(path, error);
  }
}

export function writeValue(path: string, value: unknown): void {
  writeAtomically(path, [serialize(value)]);
}

/** A file in an index's folder may be a link to somewhere else. */
function filesOf({ path }: IndexReference): string[] {
  const isFolder = statSync(path, { throwIfNoEntry: false })?.isDirectory();
  return [path, ...(isFolder ? readdirSync(path).map((name) => join(path, name)) : [])];
}

function handler<Name extends keyof QueryWork>(
  answer: (
    corpus: Corpus,
    input: QueryWork[Name]['input'],
    part: QueryWork[Name]['part'],
  ) => Promise<QueryWork[Name]['answer']>,
): TaskHandler<QueryTask<Name>, null> {
  return {
    paths: (task: QueryTask<Name>): string[] => [
      task.inputFile,
      task.answerFile,
      ...task.indexes.flatMap(filesOf),
    ],
    async run({ indexes, inputFile, answerFile, part }: QueryTask<Name>): Promise<null> {
      const opened: ReturnType<typeof openReferenced>[] = [];
      try {
        for (const reference of indexes) opened.push(openReferenced(reference));
        const corpus = Corpus.joining(opened.map((stored) => stored.corpus));
        writeValue(answerFile, await answer(corpus, readValue(inputFile), part));
        return null;
      } finally {
        for (const stored of opened) stored.close();
      }
    },
  };
}

export const tasks: TaskHandlers = {
  count: handler<'count'>(async (corpus, { patterns, flags }, segments) => {
    const compiled = await compilePatterns(corpus.kind, patterns, flags);
    return new Counting(corpus, compiled.terms, scopeOf(corpus, compiled, flags)).count(segments);
  }),
  overlap: handler<'overlap'>(async (corpus, { queries, isUtf8, minLength }, shardIndex) => {
    const texts = queries.map((symbols) => new QueryText(symbols, isUtf8));
    return spansInShard(corpus, shardIndex, texts, minLength);
  }),
};
