import { ATTACHES, foldCodePoint } from '../../text/folding.js';
import { foldUtf8 } from '../../text/folding-utf8.js';
import { characterLength, codePointAt, isContinuation } from '../../text/utf8.js';

const SPACE = 0x20;
const GAP = /[\p{P}\p{White_Space}]/u;
const BATCH_BYTES = 2 ** 16;
const [UNKNOWN, IS_GAP, IS_KEPT] = [0, 1, 2];

/** By ASCII byte: 1 for spaces and punctuation. */
const ASCII_GAPS: Uint8Array = /* @__PURE__ */ Uint8Array.from({ length: 0x80 }, (_, byte) =>
  Number(GAP.test(String.fromCharCode(byte))),
);

/**
 * Passes on a stream of UTF-8 documents as `--loose` compares them: folded, with each run of spaces
 * and punctuation as one space, and none at either end. O(n) time.
 */
export class LooseText {
  readonly #output: (bytes: Uint8Array) => void;
  readonly #batchBytes: number;
  /** By code point, learnt on first sight. */
  readonly #classes = new Uint8Array(0x110000);
  #held = new Uint8Array(0);
  #length = 0;
  #room = new Uint8Array(0);
  #loose = new Uint8Array(0);
  /** Whether nothing has been passed on yet, or a space is owed before the next letter. */
  #place: 'start' | 'word' | 'gap' = 'start';

  /** The bytes that `output` gets are valid only during the call. */
  constructor(output: (bytes: Uint8Array) => void, batchBytes: number = BATCH_BYTES) {
    this.#output = output;
    this.#batchBytes = batchBytes;
  }

  /** Takes whole characters. */
  write(bytes: Uint8Array): void {
    const start = this.#length;
    this.#length += bytes.length;
    if (this.#length > this.#held.length) {
      const larger = new Uint8Array(2 * this.#length);
      larger.set(this.#held.subarray(0, start));
      this.#held = larger;
      this.#room = new Uint8Array(larger.length + 64);
    }
    this.#held.set(bytes, start);
    if (this.#length < this.#batchBytes) return;
    // The last letter waits, since an accent may follow it.
    for (let at = this.#length - 1; at >= start; at--) {
      if (isContinuation(this.#held[at]) || foldCodePoint(codePointAt(this.#held, at)) === ATTACHES)
        continue;
      this.#pass(at);
      return;
    }
  }

  end(): void {
    this.#pass(this.#length);
    this.#place = 'start';
  }

  #pass(end: number): void {
    this.#passFolded(foldUtf8(this.#held.subarray(0, end), this.#room));
    this.#held.copyWithin(0, end, this.#length);
    this.#length -= end;
  }

  #passFolded(folded: Uint8Array): void {
    if (this.#loose.length < folded.length + 2) this.#loose = new Uint8Array(2 * folded.length + 2);
    const loose = this.#loose;
    loose[0] = SPACE;
    let length = Number(this.#place === 'gap');
    let wasGap = Number(this.#place !== 'word');
    for (let at = 0; at < folded.length; ) {
      const byte = folded[at];
      if (byte < 0x80) {
        // Without branches, which would be mispredicted at every word.
        const isGap = ASCII_GAPS[byte];
        loose[length] = byte ^ ((byte ^ SPACE) & -isGap);
        length += 1 - (isGap & wasGap);
        wasGap = isGap;
        at++;
        continue;
      }
      const end = at + characterLength(byte);
      const isGap = this.#isGap(codePointAt(folded, at));
      if (!isGap) while (at < end) loose[length++] = folded[at++];
      else if (!wasGap) loose[length++] = SPACE;
      wasGap = Number(isGap);
      at = end;
    }
    if (length === 0) return;
    this.#place = wasGap ? 'gap' : 'word';
    this.#output(loose.subarray(0, length - wasGap));
  }

  #isGap(codePoint: number): boolean {
    if (this.#classes[codePoint] === UNKNOWN) {
      this.#classes[codePoint] = GAP.test(String.fromCodePoint(codePoint)) ? IS_GAP : IS_KEPT;
    }
    return this.#classes[codePoint] === IS_GAP;
  }
}
