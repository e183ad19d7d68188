// From a file's bytes to its text, with the command's own code. Every guess and every loss gets a
// notice.
// biome-ignore-all lint/style/noRestrictedImports: how files are decoded is no part of the public API
import { BROWSER_CODECS } from '../../../../src/text/encodings/codecs.js';
import { createDecoder } from '../../../../src/text/encodings/decoders.js';
import {
  type Encoding,
  HEAD_BYTES,
  hexOfStart,
  isBinary,
  sniffEncoding,
  startsAsUtf8,
} from '../../../../src/text/encodings/sniff-encoding.js';

/** `notice` is the rest of a sentence that starts with the file's name. No text means skipped. */
export interface Decoded {
  text?: string;
  notice?: string;
}

const OTHER_ENCODINGS = 'for another encoding, save it as UTF-8 or use suffixkit index --encoding';
const ARCHIVE = /^(1f8b08|28b52ffd|504b0304|fd377a585a00|425a683.3141|377abcaf271c)/;

/** A few NULs are characters like any other; a file that is thick with them is in some other form. */
function isText(head: Uint8Array, encoding: Encoding): boolean {
  if (encoding.markBytes > 0 || !isBinary(BROWSER_CODECS, head, encoding)) return true;
  const zeros = head.filter((byte) => byte === 0).length;
  return startsAsUtf8(BROWSER_CODECS, head) && zeros < head.length / 4;
}

function describeMalformed({ name }: Encoding): string {
  return name === 'utf-8'
    ? `is not valid UTF-8, so the bytes that do not fit were read as Windows-1252; ${OTHER_ENCODINGS}`
    : `is not valid ${name.toUpperCase()}, so the bytes that do not fit became \ufffd`;
}

export function decodeFile(bytes: Uint8Array): Decoded {
  const head = bytes.subarray(0, HEAD_BYTES);
  if (ARCHIVE.test(hexOfStart(head, 6))) {
    return { notice: 'is compressed, so it was skipped; unpack it first' };
  }
  const encoding = sniffEncoding(head, undefined);
  if (!isText(head, encoding)) return { notice: 'is not text, so it was skipped' };
  let notice = encoding.isGuess
    ? `has no byte-order mark, and was read as ${encoding.name.toUpperCase()}`
    : undefined;
  const decode = createDecoder(BROWSER_CODECS, encoding.name, () => {
    notice = describeMalformed(encoding);
  });
  const utf8 = BROWSER_CODECS.decoder('utf-8', false);
  const text = utf8.decode(decode(bytes.subarray(encoding.markBytes))) + utf8.decode(decode());
  return { text, notice };
}
