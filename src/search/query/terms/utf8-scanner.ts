import { lastAtMost } from '../../../arrays/bisect.js';
import type { Kind } from '../../../text/kind.js';
import type { Symbols } from '../../../text/sequence.js';
import { characterLength, codePointAt } from '../../../text/utf8.js';
import type { Hits } from '../hits.js';
import type { TextScanner } from './term.js';

function isAscii(bytes: Symbols): boolean {
  let bits = 0;
  let at = 0;
  if (bytes.length >= 256) {
    for (; (bytes.byteOffset + at) % 4 !== 0; at++) bits |= bytes[at];
    const words = new Int32Array(bytes.buffer, bytes.byteOffset + at, (bytes.length - at) >>> 2);
    for (let word = 0; word < words.length; word++) bits |= words[word];
    at += 4 * words.length;
  }
  for (; at < bytes.length; at++) bits |= bytes[at];
  return (bits & 0x80808080) === 0;
}

/** Lets a scanner of code points read UTF-8, and turns its positions into byte offsets. */
class Utf8Scanner implements TextScanner {
  readonly #inner: TextScanner;
  #codePoints = new Uint32Array(0);
  #position = 0;
  /** From `#positions[i]` on, an offset is `#surpluses[i]` more than its position. */
  #positions = [0];
  #surpluses = [0];

  constructor(inner: TextScanner) {
    this.#inner = inner;
  }

  get unsettled(): number {
    return this.#offsetOf(this.#inner.unsettled);
  }

  scan(bytes: Symbols, found: Hits): void {
    const first = found.length;
    const symbols = isAscii(bytes) ? bytes : this.#decode(bytes);
    this.#position += symbols.length;
    this.#inner.scan(symbols, found);
    this.#toOffsets(found, first);
    const stale = this.#entryOf(this.#inner.unsettled);
    if (2 * stale < this.#positions.length) return;
    this.#positions = this.#positions.slice(stale);
    this.#surpluses = this.#surpluses.slice(stale);
  }

  finish(found: Hits): void {
    const first = found.length;
    this.#inner.finish(found);
    this.#toOffsets(found, first);
    this.#position = 0;
    this.#positions = [0];
    this.#surpluses = [0];
  }

  #decode(bytes: Symbols): Symbols {
    if (this.#codePoints.length < bytes.length) this.#codePoints = new Uint32Array(bytes.length);
    const codePoints = this.#codePoints;
    const surplus = this.#surpluses[this.#surpluses.length - 1];
    let count = 0;
    for (let at = 0; at < bytes.length; ) {
      const lead = bytes[at];
      if (lead < 0x80) {
        codePoints[count++] = lead;
        at++;
        continue;
      }
      codePoints[count++] = codePointAt(bytes, at);
      at += characterLength(lead);
      this.#positions.push(this.#position + count);
      this.#surpluses.push(surplus + at - count);
    }
    return codePoints.subarray(0, count);
  }

  #entryOf(position: number): number {
    const positions = this.#positions;
    return lastAtMost(positions.length, (entry) => positions[entry], position);
  }

  #offsetOf(position: number): number {
    return position + this.#surpluses[this.#entryOf(position)];
  }

  #toOffsets(found: Hits, first: number): void {
    for (let place = first; place < found.length; place++) {
      found.starts[place] = this.#offsetOf(found.starts[place]);
      found.ends[place] = this.#offsetOf(found.ends[place]);
    }
  }
}

/** Fits a scanner of characters to the stored symbols of a kind. */
export function byCharacter(kind: Kind, scanner: TextScanner): TextScanner {
  return kind === 'text' ? new Utf8Scanner(scanner) : scanner;
}
