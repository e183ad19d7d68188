// A batch of queries on some shards or plain files, as tasks. The queries and the answers travel in files.
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { findSpans } from '../../analysis/overlap/find-spans.js';
import { type OverlapSpan, QueryText } from '../../analysis/overlap/query-text.js';
import { Corpus } from '../../search/corpus.js';
import { Counting } from '../../search/query/counting.js';
import type { Segment } from '../../search/query/segments.js';
import type { Kind } from '../../text/kind.js';
import type { Symbols } from '../../text/sequence.js';
import { readFailed } from '../file-errors.js';
import { type InputFile, locationOf } from '../input/input-file.js';
import type { InputOptions } from '../input/options.js';
import { createReport, type InputReport } from '../input/report.js';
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
  'count-files': {
    input: QueryWork['count']['input'] & { kind: Kind; options: InputOptions };
    part: { files: InputFile[]; base: string };
    answer: { counts: Float64Array; report: InputReport };
  };
  overlap: {
    input: { queries: Symbols[]; isUtf8: boolean; minLength: number };
    /** The first of some shards, and the one after the last. */
    part: [number, number];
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

async function runCountFiles({
  inputFile,
  answerFile,
  part: { files, base },
}: QueryTask<'count-files'>): Promise<null> {
  const [{ readDocuments }, { ScanSink }, { countingListener }] = await Promise.all([
    import('../input/read-documents.js'),
    import('./streams/scan-sink.js'),
    import('./streams/counting-listener.js'),
  ]);
  const { kind, patterns, flags, options } =
    readValue<QueryWork['count-files']['input']>(inputFile);
  const compiled = await compilePatterns(kind, patterns, flags);
  const answer = { counts: new Float64Array(compiled.terms.length), report: createReport() };
  const listener = countingListener(compiled, flags, answer.counts);
  const sink = new ScanSink(kind, compiled.terms, listener, flags.molecule);
  await readDocuments(files, kind, { ...options, base }, sink, answer.report);
  writeValue(answerFile, answer);
  return null;
}

export const tasks: TaskHandlers = {
  'count-files': {
    paths: ({ inputFile, answerFile, part }: QueryTask<'count-files'>): string[] => [
      inputFile,
      answerFile,
      ...part.files.map((file) => locationOf(file, part.base)),
    ],
    run: runCountFiles,
  },
  count: handler<'count'>(async (corpus, { patterns, flags }, segments) => {
    const compiled = await compilePatterns(corpus.kind, patterns, flags);
    return new Counting(corpus, compiled.terms, scopeOf(corpus, compiled, flags)).count(segments);
  }),
  overlap: handler<'overlap'>(async (corpus, { queries, isUtf8, minLength }, shards) => {
    const texts = queries.map((symbols) => new QueryText(symbols, isUtf8));
    return findSpans(corpus, texts, minLength, undefined, shards);
  }),
};
