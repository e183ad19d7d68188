// Standard input that may pause for long, as from `tail -f`. A search cannot wait for all of the head
// that tells the format, so a pause after whole lines of text ends the head early.
import { isUtf8 } from 'node:buffer';
import { fstatSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { isatty } from 'node:tty';
import { HEAD_BYTES } from '../../text/encodings/sniff-encoding.js';
import { LINE_FEED } from '../../text/line-ends.js';
import { readFailed } from '../file-errors.js';
import type { Blocks } from './blocks.js';
import type { InputFile } from './input-file.js';
import { shownPath } from './paths.js';

const PAUSE_MILLISECONDS = 200;

/** Sequences are left out, as it takes more than a line to tell them. */
function isWholeLines(head: Buffer): boolean {
  const mayBeSequences = /^\s*[>@]/.test(head.toString('utf8', 0, 64));
  return head.at(-1) === LINE_FEED && !mayBeSequences && !head.includes(0) && isUtf8(head);
}

/**
 * Reads the head of `file`, which is standard input, and leaves it in `file.pipe`. It goes through
 * Node's stream, because a plain read that is under way would keep the process from ending.
 */
export async function takeLiveHead(file: InputFile): Promise<void> {
  const stats = fstatSync(0);
  if (!(stats.isFIFO() || stats.isSocket() || isatty(0))) return;
  const { stdin } = process;
  const chunks: AsyncIterator<Buffer> = stdin[Symbol.asyncIterator]();
  const readAhead = (): Promise<IteratorResult<Buffer>> => {
    const chunk = chunks.next();
    // A fault is thrown to whoever reads on, and nobody may.
    chunk.catch(() => {});
    return chunk;
  };
  /** The first chunk that has not been handed out. The listing and the reader each take some. */
  let next = readAhead();
  let head = Buffer.alloc(0);
  try {
    while (head.length < HEAD_BYTES) {
      const pause = isWholeLines(head) && setTimeout(PAUSE_MILLISECONDS, undefined, { ref: false });
      const chunk = await (pause ? Promise.race([next, pause]) : next);
      if (!chunk || chunk.done) break;
      head = Buffer.concat([head, chunk.value]);
      next = readAhead();
    }
  } catch (error) {
    throw readFailed(shownPath(file.path), error);
  }
  stdin.unref();
  async function* rest(): Blocks {
    stdin.ref();
    try {
      for (let chunk = await next; !chunk.done; chunk = await next) {
        next = readAhead();
        yield chunk.value;
      }
    } finally {
      stdin.unref();
    }
  }
  file.pipe = {
    descriptor: 0,
    head: head.toString('base64'),
    isLive: head.length < HEAD_BYTES,
    rest,
  };
}
