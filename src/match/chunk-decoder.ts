import { countBelow } from '../arrays/bisect.js';
import { isHighSurrogate, isLowSurrogate } from '../text/code-points.js';
import type { Span, Symbols } from '../text/sequence.js';

/** Below this length a loop beats the call into the platform's coder. */
const SHORT = 64;

let encoder: InstanceType<typeof TextEncoder> | undefined;

/** Turns the chunks of a string into code points, and positions among them back into offsets. */
export class ChunkDecoder {
  readonly #reach: number;
  #bytes: Uint8Array | undefined;
  #codePoints: Uint32Array | undefined;
  /** A high surrogate that ended the last chunk, and may yet be half of a pair. */
  #held = '';
  #position = 0;
  /** The positions of the recent two-unit characters, and how many came before them. */
  #pairs: number[] = [];
  #forgottenPairs = 0;

  /** Positions more than `reach` before the latest chunk are never asked about. */
  constructor(reach: number) {
    this.#reach = reach;
  }

  /** The chunk's code points, valid until the next call. Positions before `unsettled` are done with. */
  decode(chunk: string, unsettled = 0): Symbols {
    this.#forgetPairsBefore(Math.max(this.#position - this.#reach, unsettled));
    const joined = this.#held + chunk;
    const mayBeCut = isHighSurrogate(joined.charCodeAt(joined.length - 1));
    this.#held = mayBeCut ? joined.slice(-1) : '';
    const whole = mayBeCut ? joined.slice(0, -1) : joined;
    const symbols = this.#decodeAscii(whole) ?? this.#decodeAny(whole);
    this.#position += symbols.length;
    return symbols;
  }

  /** The lone surrogate that ended the text, if one did. */
  flush(): Symbols | undefined {
    return this.#held ? Uint32Array.of(this.#held.charCodeAt(0)) : undefined;
  }

  /** Rewrites the spans from `first` on, from positions to UTF-16 offsets. */
  toOffsets(spans: Span[], first: number): void {
    if (this.#pairs.length + this.#forgottenPairs === 0) return;
    for (let place = first; place < spans.length; place++) {
      const span = spans[place];
      span.start += this.#forgottenPairs + this.#pairsBefore(span.start);
      span.end += this.#forgottenPairs + this.#pairsBefore(span.end);
    }
  }

  #decodeAscii(text: string): Symbols | undefined {
    if (text.length < SHORT) return undefined;
    if (!this.#bytes || this.#bytes.length < text.length) this.#bytes = new Uint8Array(text.length);
    encoder ??= new TextEncoder();
    const { read, written } = encoder.encodeInto(text, this.#bytes);
    return read === text.length && written === read ? this.#bytes.subarray(0, read) : undefined;
  }

  #decodeAny(text: string): Symbols {
    if (!this.#codePoints || this.#codePoints.length < text.length) {
      this.#codePoints = new Uint32Array(text.length);
    }
    const codePoints = this.#codePoints;
    let count = 0;
    for (let offset = 0; offset < text.length; offset++) {
      let codePoint = text.charCodeAt(offset);
      if (isHighSurrogate(codePoint) && isLowSurrogate(text.charCodeAt(offset + 1))) {
        codePoint = text.codePointAt(offset++) as number;
        this.#pairs.push(this.#position + count);
      }
      codePoints[count++] = codePoint;
    }
    return codePoints.subarray(0, count);
  }

  #pairsBefore(position: number): number {
    return countBelow(this.#pairs, this.#pairs.length, position);
  }

  /** Waits until half can go, so that each pair is moved a constant number of times. */
  #forgetPairsBefore(position: number): void {
    const old = this.#pairsBefore(position);
    if (old * 2 <= this.#pairs.length) return;
    this.#pairs = this.#pairs.slice(old);
    this.#forgottenPairs += old;
  }
}
