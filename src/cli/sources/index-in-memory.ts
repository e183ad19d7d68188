import { listInputs } from '../../node/input/listing/list-inputs.js';
import type { InputOptions } from '../../node/input/options.js';
import { readDocuments } from '../../node/input/read-documents.js';
import { describeReport } from '../../node/input/report.js';
import { Corpus } from '../../search/corpus.js';
import { ShardCutter } from '../../search/shard/draft/shard-cutter.js';
import { sortShard } from '../../search/shard/plain/build-shard.js';
import { Shard } from '../../search/shard/shard.js';
import type { ShardContent } from '../../search/shard/shard-format.js';
import type { DocumentLabel } from '../../text/document-label.js';
import { warn } from '../output/output.js';

const SHARD_BYTES = 2 ** 27;

/** Input that passes `bytes` is refused with this error, before any of it is sorted. */
export interface SizeLimit {
  bytes: number;
  error: () => Error;
}

/** Reads files and folders into a corpus that lives only in memory, and prints the reading's notices. */
export async function indexInMemory(
  inputs: string[],
  options: InputOptions,
  limit: SizeLimit,
): Promise<Corpus> {
  const { files, kind, base, report } = await listInputs(inputs, options);
  const drafts: ShardContent[] = [];
  const cutter = new ShardCutter(kind, SHARD_BYTES, (draft) => drafts.push(draft));
  let total = 0;
  const sink = {
    begin: (label: DocumentLabel): void => cutter.begin(label),
    write: (bytes: Uint8Array): void => {
      total += bytes.length;
      if (total > limit.bytes) throw limit.error();
      cutter.write(bytes);
    },
    end: (): void => cutter.end(),
  };
  await readDocuments(files, kind, { ...options, base }, sink, report);
  cutter.finish();
  const shards = drafts.map((draft) => Shard.fromContent(sortShard(draft)));
  for (const notice of describeReport(report)) warn(notice);
  return new Corpus(kind, shards);
}
