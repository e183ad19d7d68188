// From a file's bytes to its text, by the command's rules: a byte-order mark, then signs of UTF-16,
// then UTF-8 with stray bytes as Windows-1252. Every guess and every loss gets a notice.

/** `notice` is the rest of a sentence that starts with the file's name. No text means skipped. */
export interface Decoded {
  text?: string;
  notice?: string;
}

const SAMPLE_BYTES = 4096;
const OTHER_ENCODINGS = 'for another encoding, save it as UTF-8 or use suffixkit index --encoding';
/** By the first bytes in hexadecimal. UTF-32LE comes before UTF-16LE, whose mark begins its own. */
const MARKS = {
  efbbbf: 'utf-8',
  fffe0000: 'utf-32le',
  '0000feff': 'utf-32be',
  fffe: 'utf-16le',
  feff: 'utf-16be',
};
const ARCHIVE = /^(1f8b08|28b52ffd|504b0304|fd377a585a00|425a683.3141|377abcaf271c)/;
/** Runs of well-formed UTF-8 characters above ASCII, in a string of one character per byte. */
const MULTIBYTE =
  /(?:[\xc2-\xdf]|\xe0[\xa0-\xbf]|[\xe1-\xec\xee\xef][\x80-\xbf]|\xed[\x80-\x9f]|(?:\xf0[\x90-\xbf]|[\xf1-\xf3][\x80-\xbf]|\xf4[\x80-\x8f])[\x80-\xbf])[\x80-\xbf]/g;

function decode(encoding: string, bytes: Uint8Array): string {
  // Streamed, since some runtimes otherwise take Windows-1252 for ISO 8859-1.
  const decoder = new TextDecoder(encoding, { ignoreBOM: true });
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

function decodeStrictly(encoding: string, bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder(encoding, { ignoreBOM: true, fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** Converts `length` items a block at a time, since a call takes only so many arguments. */
function inBlocks(length: number, codePointAt: (index: number) => number): string {
  let text = '';
  for (let start = 0; start < length; start += SAMPLE_BYTES) {
    const block = { length: Math.min(SAMPLE_BYTES, length - start) };
    text += String.fromCodePoint(...Array.from(block, (_, index) => codePointAt(start + index)));
  }
  return text;
}

function mendUtf8(bytes: Uint8Array): string {
  const legacy = decode('windows-1252', bytes);
  const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  let text = '';
  let done = 0;
  for (const { 0: found, index } of inBlocks(bytes.length, (at) => bytes[at]).matchAll(MULTIBYTE)) {
    text += legacy.slice(done, index) + decoder.decode(bytes.subarray(index, index + found.length));
    done = index + found.length;
  }
  return text + legacy.slice(done);
}

/** `TextDecoder` has no UTF-32. */
function decodeUtf32(bytes: Uint8Array, isLittleEndian: boolean): [string, boolean] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let isSound = true;
  const text = inBlocks(Math.ceil(bytes.length / 4), (index) => {
    const value = 4 * index + 4 > bytes.length ? -1 : view.getInt32(4 * index, isLittleEndian);
    if (value >= 0 && value <= 0x10ffff && value >> 11 !== 0xd800 >> 11) return value;
    isSound = false;
    return 0xfffd;
  });
  return [text, isSound];
}

function decodeAs(encoding: string, bytes: Uint8Array): Decoded {
  const name = encoding.toUpperCase();
  const lossy = `is not valid ${name}, so the bytes that do not fit became \ufffd`;
  if (encoding.startsWith('utf-32')) {
    const [text, isSound] = decodeUtf32(bytes, encoding === 'utf-32le');
    return isSound ? { text } : { text, notice: lossy };
  }
  const text = decodeStrictly(encoding, bytes);
  if (text !== undefined) return { text };
  if (encoding !== 'utf-8') return { text: decode(encoding, bytes), notice: lossy };
  return {
    text: mendUtf8(bytes),
    notice: `is not valid UTF-8, so the bytes that do not fit were read as Windows-1252; ${OTHER_ENCODINGS}`,
  };
}

/** In UTF-16, spaces and line ends put zeros on one side of the units, and the rest is printable. */
function unmarkedUtf16(sample: Uint8Array): string | undefined {
  if (sample.length % 2 !== 0) return undefined;
  const zerosAt = (side: number): number =>
    sample.filter((byte, offset) => byte === 0 && offset % 2 === side).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  const [few, many] = even < odd ? [even, odd] : [odd, even];
  if (many < Math.max(2, sample.length / 40) || few > many / 4) return undefined;
  const encoding = even < odd ? 'utf-16le' : 'utf-16be';
  const text = new TextDecoder(encoding).decode(sample, { stream: true });
  if (/(?![\t\n\f\r])[\p{Cc}\p{Cn}\p{Co}\ufffd]/u.test(text)) return undefined;
  return /[ \n]/.test(text) || many > Math.max(16, sample.length / 4) ? encoding : undefined;
}

function looksBinary(sample: Uint8Array): boolean {
  const controls = sample.filter((byte) => byte < 9 || (byte > 13 && byte < 27));
  return controls.includes(0) || controls.length > 0.03 * sample.length;
}

export function decodeFile(bytes: Uint8Array): Decoded {
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const start = Array.from(sample.subarray(0, 6), (byte) => byte.toString(16).padStart(2, '0'));
  const opening = start.join('');
  if (ARCHIVE.test(opening)) {
    return { notice: 'is compressed, so it was skipped; unpack it first' };
  }
  for (const [mark, encoding] of Object.entries(MARKS)) {
    if (opening.startsWith(mark)) return decodeAs(encoding, bytes.subarray(mark.length / 2));
  }
  const guess = unmarkedUtf16(sample);
  if (guess) {
    const notice = `has no byte-order mark, and was read as ${guess.toUpperCase()}`;
    return { notice, ...decodeAs(guess, bytes) };
  }
  if (!looksBinary(sample)) return decodeAs('utf-8', bytes);
  // A few NULs are characters like any other; a file that is thick with them is in some other form.
  const text = decodeStrictly('utf-8', bytes);
  const isSparse = sample.filter((byte) => byte === 0).length < sample.length / 4;
  return text !== undefined && isSparse ? { text } : { notice: 'is not text, so it was skipped' };
}
