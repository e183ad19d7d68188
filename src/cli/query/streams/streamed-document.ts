import { ByteWindow } from '../../../node/query/streams/byte-window.js';
import type { DocumentView } from '../../../search/match-record.js';
import type { LinePlace } from '../../../search/ruler.js';
import { hasLines, type Kind, widthOfKind } from '../../../text/kind.js';
import { LINE_FEED } from '../../../text/line-ends.js';
import { type Symbols, viewSymbols } from '../../../text/sequence.js';
import { isContinuation } from '../../../text/utf8.js';
import { MAX_LINE, NEIGHBOURHOOD } from '../printing/excerpts.js';

const COUNTED_AT_ONCE = 2 ** 20;

/** A document as it passes by. Offsets must be asked about in ascending order. */
export class StreamedDocument implements DocumentView {
  name = '';
  source: string | undefined;
  readonly #kind: Kind;
  readonly #width: 1 | 2 | 4;
  readonly #window = new ByteWindow();
  /** Lines and columns have been counted up to this offset, where they are as in `#place`. */
  #counted = 0;
  #place: LinePlace = { line: 1, column: 1, lineStart: 0, lineEnd: -1 };
  /** The offsets of the last few line feeds, oldest first. */
  #lineFeeds: number[] = [];
  readonly #contextLines: number;

  constructor(kind: Kind, contextLines: number) {
    this.#kind = kind;
    this.#width = widthOfKind(kind);
    this.#contextLines = contextLines;
  }

  /** A match that starts before this offset has all that is printed with it at hand. */
  get readyUntil(): number {
    const byLines = (this.#lineFeeds.at(-1 - this.#contextLines) ?? -1) + 1;
    return Math.max(byLines, this.#length - NEIGHBOURHOOD);
  }

  get #length(): number {
    return this.#window.length / this.#width;
  }

  begin(name: string): void {
    this.name = name;
    this.#window.clear();
    this.#counted = 0;
    this.#place = { line: 1, column: 1, lineStart: 0, lineEnd: -1 };
    this.#lineFeeds = [];
  }

  /** No match that is yet to be printed starts before `earliestMatch`. */
  append(bytes: Uint8Array, earliestMatch: number): void {
    const keepFrom = Math.min(earliestMatch, this.#length) - NEIGHBOURHOOD;
    if (!this.#window.hasRoomFor(bytes.length)) this.#countTo(keepFrom);
    if (hasLines(this.#kind)) this.#noteLineFeeds(bytes);
    this.#window.append(bytes, keepFrom * this.#width);
  }

  read(start: number, end: number): Symbols {
    const bytes = this.#window.read(start * this.#width, end * this.#width);
    return this.#width === 1 ? bytes : viewSymbols(this.#width, new Uint8Array(bytes));
  }

  view(start: number, end: number): Symbols {
    return this.read(start, end);
  }

  lineAt(offset: number): number {
    this.#countTo(offset);
    return this.#place.line;
  }

  /** Of a line longer than `MAX_LINE`, `lineEnd` tells only that it is. */
  find(offset: number): LinePlace {
    this.#countTo(offset);
    const place = this.#place;
    if (place.lineEnd < 0) {
      const end = Math.min(Math.max(place.lineStart + MAX_LINE + 1, offset), this.#length);
      const ahead = hasLines(this.#kind) ? this.#window.read(offset, end).indexOf(LINE_FEED) : -1;
      place.lineEnd = ahead < 0 ? end : offset + ahead;
    }
    return place;
  }

  #noteLineFeeds(bytes: Uint8Array): void {
    const wanted = this.#contextLines + 1;
    const latest: number[] = [];
    for (let at = bytes.length; at > 0 && latest.length < wanted; ) {
      at = Buffer.prototype.lastIndexOf.call(bytes, LINE_FEED, at - 1);
      if (at >= 0) latest.push(this.#window.length + at);
    }
    if (latest.length === 0) return;
    this.#lineFeeds = this.#lineFeeds.concat(latest.reverse()).slice(-Math.min(wanted, MAX_LINE));
  }

  #countTo(offset: number): void {
    const place = this.#place;
    if (!hasLines(this.#kind)) place.column = Math.max(offset, 0) + 1;
    while (hasLines(this.#kind) && this.#counted < offset) {
      const bytes = this.#window.read(
        this.#counted,
        Math.min(this.#counted + COUNTED_AT_ONCE, offset),
      );
      let at = 0;
      for (let feed = bytes.indexOf(LINE_FEED); feed >= 0; feed = bytes.indexOf(LINE_FEED, at)) {
        at = feed + 1;
        place.line++;
      }
      if (at > 0) Object.assign(place, { column: 1, lineStart: this.#counted + at, lineEnd: -1 });
      place.column += this.#kind === 'text' ? countCharacters(bytes, at) : bytes.length - at;
      this.#counted += bytes.length;
    }
  }
}

function countCharacters(bytes: Uint8Array, from: number): number {
  let count = 0;
  for (let at = from; at < bytes.length; at++) if (!isContinuation(bytes[at])) count++;
  return count;
}
