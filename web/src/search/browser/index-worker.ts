// The worker: it reads files, indexes them and answers the page's requests.
import { type NamedText, TextIndex } from 'suffixkit';
import { formatSize } from '../../format.js';
import type { Input, RequestName } from '../backend.js';
import { type Answers, answersOver } from './answers.js';
import { decodeFile } from './decode-file.js';
import type { Built, Order, Reply } from './messages.js';

/** The index takes five times this, and the tab holds several copies of it while it is saved. */
const MAX_BYTES = 100e6;
const PROGRESS_MS = 50;

let answers: Answers | undefined;

function reply(message: Reply): void {
  postMessage(message);
}

async function build(files: File[]): Promise<Built> {
  const total = files.reduce((sum, file) => sum + file.size, 0);
  if (total > MAX_BYTES) {
    throw new RangeError(
      `That is ${formatSize(total)}, and the limit in a browser is ${formatSize(MAX_BYTES)}. Run suffixkit index on it, then suffixkit serve`,
    );
  }
  const documents: NamedText<string>[] = [];
  const notices: string[] = [];
  let [done, bytes, reportedAt] = [0, 0, 0];
  for (const file of files) {
    if (performance.now() - reportedAt > PROGRESS_MS) {
      reply({ progress: { stage: 'reading', done, bytes: total } });
      reportedAt = performance.now();
    }
    const { text, notice } = await file.arrayBuffer().then(
      (content) => decodeFile(new Uint8Array(content)),
      () => ({ text: undefined, notice: 'could not be read, so it was skipped' }),
    );
    if (notice) notices.push(`${file.name} ${notice}.`);
    if (text !== undefined) documents.push({ name: file.name, text });
    if (text) bytes += file.size;
    done += file.size;
  }
  if (bytes === 0) return { notices };
  reply({ progress: { stage: 'sorting', done, bytes } });
  const index = TextIndex.from(documents);
  answers = answersOver(index);
  const summary = { kind: index.kind, documents: documents.length, bytes };
  return { notices, summary, saved: new Blob([index.toBytes()]) };
}

async function ask<Name extends RequestName>(
  name: Name,
  input: Input<Name>,
  saved: Blob,
): Promise<unknown> {
  answers ??= answersOver(TextIndex.fromBytes<string>(await saved.arrayBuffer()));
  return answers[name](input);
}

addEventListener('message', ({ data: order }: MessageEvent<Order>) => {
  const work =
    order.type === 'build' ? build(order.files) : ask(order.name, order.input, order.saved);
  work.then(
    (value) => reply({ value }),
    (error: Error) => reply({ error: error.message }),
  );
});
