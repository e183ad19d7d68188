// The listing's look into a file, to learn what kind of documents it makes.
import type { Kind } from '../../../text/kind.js';
import { readFailed } from '../../file-errors.js';
import { type Blocks, closePipe, openPipe, pipeBlocks, storedBlocks } from '../blocks.js';
import { HEAD_BYTES, openContent } from '../compression/content.js';
import { containerOf, isParquet } from '../containers.js';
import { type InputFile, liveHeadBytes } from '../input-file.js';
import type { InputOptions } from '../options.js';
import { badInput, locate, shownPath, systemPath } from '../paths.js';
import { decodeHead, isBinary, sniffEncoding, startsAsUtf8 } from '../sniff-encoding.js';
import { sniffSequences } from '../sniff-format.js';
import { megatronFormat, startsAsMegatronIndex } from '../tokens/megatron.js';
import { readTokenHeader } from '../tokens/token-header.js';
import { formatOfName } from './file-names.js';

/** Reads from a pipe, and leaves in `file.pipe` all that a later reader needs to start afresh. */
async function* recordedBlocks(file: InputFile, base: string, buffer: Buffer): Blocks {
  const taken: Buffer[] = file.pipe?.head ? [Buffer.from(file.pipe.head, 'base64')] : [];
  let descriptor = file.pipe?.descriptor;
  try {
    if (taken.length > 0) yield taken[0];
    descriptor ??= await openPipe(systemPath(locate(base, file.path)));
    for await (const block of pipeBlocks(file, descriptor, buffer)) {
      taken.push(Buffer.from(block));
      yield block;
    }
    closePipe(descriptor);
    descriptor = undefined;
  } catch (error) {
    throw readFailed(shownPath(file.path), error);
  } finally {
    const head = Buffer.concat(taken).toString('base64');
    file.pipe = descriptor === undefined ? { head } : { ...file.pipe, descriptor, head };
  }
}

function kindOfHead(head: Buffer, path: string, options: InputOptions): Kind | undefined {
  if (head.length === 0 || startsAsMegatronIndex(head)) return undefined;
  if (isParquet(head)) return 'text';
  const header = readTokenHeader(head);
  if (header) return header.format;
  const container = containerOf(head, path);
  if (container?.isRefused) {
    throw badInput(path, `${container.is}; ${container.mend}`);
  }
  const encoding = sniffEncoding(head, options.encoding);
  const isDeclared = options.encoding !== undefined || encoding.markBytes > 0;
  if (!isDeclared && formatOfName(path) === 'bin' && head.includes(0)) return 'bytes';
  // NUL is a character like any other, so what is valid UTF-8 is text.
  if (!isDeclared && isBinary(head, encoding) && !startsAsUtf8(head)) return 'bytes';
  return sniffSequences(decodeHead(head, encoding)) ? 'dna' : 'text';
}

/** The kind that the name of a file leaves no doubt of. */
export function kindOfName(path: string): Kind | undefined {
  const named = formatOfName(path);
  if (named === 'fasta' || named === 'fastq') return 'dna';
  if (named === 'jsonl' || named === 'parquet') return 'text';
  return named === 'u16' || named === 'u32' ? named : undefined;
}

/** Reads the start of `file`. An empty file fits any kind, so it has none, nor has a side file. */
export async function sniffKind(
  file: InputFile,
  base: string,
  options: InputOptions,
): Promise<Kind | undefined> {
  const declared = megatronFormat(file, base);
  if (declared) return declared;
  const read = file.pipe ? recordedBlocks : storedBlocks;
  const content = await openContent(
    read(file, base, Buffer.allocUnsafe(HEAD_BYTES)),
    file.path,
    false,
    liveHeadBytes(file),
  );
  try {
    return kindOfHead(content.head, file.path, options);
  } finally {
    await content.close();
  }
}
