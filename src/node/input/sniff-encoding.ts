// The rules of src/text/encodings, with Node's codecs and on buffers.
import * as sniff from '../../text/encodings/sniff-encoding.js';
import { asBuffer, NODE_CODECS } from './decoders.js';

export { type Encoding, sniffEncoding } from '../../text/encodings/sniff-encoding.js';

export function startsAsUtf8(head: Buffer): boolean {
  return sniff.startsAsUtf8(NODE_CODECS, head);
}

export function decodeHead(head: Buffer, encoding: sniff.Encoding): Buffer {
  return asBuffer(sniff.decodeHead(NODE_CODECS, head, encoding));
}

export function isBinary(head: Buffer, encoding: sniff.Encoding): boolean {
  return sniff.isBinary(NODE_CODECS, head, encoding);
}
