// The rules of src/text/encodings, with Node's codecs and on buffers.
import * as sniff from '../../text/encodings/sniff-encoding.js';
import { asBuffer, NODE_CODECS } from './decoders.js';

export { type Encoding, sniffEncoding } from '../../text/encodings/sniff-encoding.js';

const ARCHIVES = [
  ['xz', /^fd377a585a00/],
  ['bzip2', /^425a683[1-9]314159265359/],
  ['zip', /^504b0304/],
  ['7z', /^377abcaf271c/],
  ['lz4', /^04224d18/],
  ['Parquet', /^5041523115/],
] as const;

export function startsAsUtf8(head: Buffer): boolean {
  return sniff.startsAsUtf8(NODE_CODECS, head);
}

export function decodeHead(head: Buffer, encoding: sniff.Encoding): Buffer {
  return asBuffer(sniff.decodeHead(NODE_CODECS, head, encoding));
}

export function isBinary(head: Buffer, encoding: sniff.Encoding): boolean {
  return sniff.isBinary(NODE_CODECS, head, encoding);
}

/** The name of the container that `head` starts, among those that are not read. */
export function unreadArchive(head: Buffer): string | undefined {
  const start = head.toString('hex', 0, 10);
  return ARCHIVES.find(([, magic]) => magic.test(start))?.[0];
}
