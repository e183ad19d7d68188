// The worker: it reads files, indexes them and answers the page's requests.
import { TextIndex } from 'suffixkit';
import { formatSize } from '../../format.js';
import type { Input, RequestName, Summary } from '../backend.js';
import { type Answers, answersOver } from './answers.js';
import { decodeFile } from './decode-file.js';
import type { Built, Order, Reply } from './messages.js';
import { readDocuments } from './read-fasta.js';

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
  const texts: { name: string; text: string }[] = [];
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
    if (text !== undefined) texts.push({ name: file.name, text });
    if (text) bytes += file.size;
    done += file.size;
  }
  const { documents, molecule, notices: more } = readDocuments(texts);
  for (const notice of more) notices.push(notice);
  if (molecule) bytes = documents.reduce((sum, { text }) => sum + text.length, 0);
  if (bytes === 0) return { notices };
  reply({ progress: { stage: 'sorting', done, bytes } });
  const index = TextIndex.from(documents);
  answers = answersOver(index, molecule);
  const summary: Summary = {
    kind: molecule ? 'dna' : 'text',
    molecule,
    documents: documents.length,
    bytes,
  };
  return { notices, summary, saved: new Blob([index.toBytes()]) };
}

async function ask<Name extends RequestName>(
  name: Name,
  input: Input<Name>,
  { saved, molecule }: Extract<Order, { type: 'ask' }>,
): Promise<unknown> {
  answers ??= answersOver(TextIndex.fromBytes<string>(await saved.arrayBuffer()), molecule);
  return answers[name](input);
}

addEventListener('message', ({ data: order }: MessageEvent<Order>) => {
  const work = order.type === 'build' ? build(order.files) : ask(order.name, order.input, order);
  work.then(
    (value) => reply({ value }),
    (error: Error) => reply({ error: error.message }),
  );
});
