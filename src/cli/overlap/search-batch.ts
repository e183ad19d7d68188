// Finds the spans of one batch of queries: here, or some shards at a time on threads or a queue.
import { addSpans, findSpans } from '../../analysis/overlap/find-spans.js';
import { type OverlapSpan, QueryText } from '../../analysis/overlap/query-text.js';
import type { QueryWork } from '../../node/query/tasks.js';
import { checkResources } from '../../node/tasks/resources.js';
import { interruptibly } from '../interrupt.js';
import type { QueueFlags } from '../query/flags.js';
import type { JoinedSources } from '../sources/sources.js';

/** With fewer symbols of queries times shards, the search is over before threads would start. */
const LEAST_THREADED = 2 ** 20;
/** A thread holds a shard's text, and its suffix array if that has to be made. */
const THREAD_BYTES = 2 ** 30;

export async function searchBatch(
  { corpus, references }: JoinedSources,
  input: QueryWork['overlap']['input'],
  flags: QueueFlags & { threads?: number },
  onShard: (shardsDone: number) => void,
): Promise<OverlapSpan[][]> {
  const { queries, isUtf8, minLength } = input;
  const { queue, tempDir } = flags;
  const resources = checkResources({ threads: flags.threads, queue });
  const shardCount = corpus.shards.length;
  const threads = Math.min(
    resources.threads,
    shardCount,
    Math.floor(resources.memory / THREAD_BYTES),
  );
  const work = shardCount * queries.reduce((sum, { length }) => sum + length, 0);
  if (!references || (queue === undefined && (threads < 2 || work < LEAST_THREADED))) {
    const texts = queries.map((symbols) => new QueryText(symbols, isUtf8));
    return findSpans(corpus, texts, minLength, onShard);
  }
  const { QueryTasks } = await import('../../node/query/query-tasks.js');
  const indexes = references();
  const found: OverlapSpan[][] = queries.map(() => []);
  await interruptibly((signal) =>
    QueryTasks.using(
      indexes.map(({ path }) => path),
      { threads, queue, tempDir, signal },
      async (tasks) => {
        // Each task opens every shard, so a task for each would take quadratic time.
        const step = Math.max(1, Math.floor(shardCount / (4 * tasks.concurrency)));
        const shards = Array.from(
          { length: Math.ceil(shardCount / step) },
          (_, at): [number, number] => [at * step, Math.min((at + 1) * step, shardCount)],
        );
        let done = 0;
        for await (const spans of tasks.answers('overlap', indexes, input, shards)) {
          addSpans(found, spans);
          onShard(shards[done++][1]);
        }
      },
    ),
  );
  return found;
}
