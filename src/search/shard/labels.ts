// Names and origins of a shard's pieces. Records on consecutive lines of a file share one run.

import { lastAtMost } from '../../arrays/bisect.js';
import { IntegerList } from '../../arrays/integer-list.js';
import type { DocumentLabel, Reading } from '../../text/document-label.js';
import { decodeUtf8, utf8Length, writeUtf8 } from '../../text/utf8.js';
import { damaged, type ShardContent } from './shard-format.js';
import type { Column } from './storage.js';

/** First piece; name, path and reading as string numbers; first line, low word then high. */
const RUN_FIELDS = 6;
const NO_STRING = 0xffffffff;
const WORD = 2 ** 32;

/** The keys stand in a fixed order, so equal readings give equal bytes. */
function serialise(reading: Reading): string {
  const { format, encoding, bom, compression, field, fields, idField } = reading;
  const { header, separator, isGuess, skipsBadRecords } = reading;
  return JSON.stringify({
    format,
    encoding,
    bom,
    compression,
    field,
    fields,
    idField,
    header,
    separator,
    isGuess,
    skipsBadRecords,
  });
}

export class LabelWriter {
  readonly #runs = new IntegerList();
  readonly #stringEnds = new IntegerList();
  readonly #readings = new Map<string, number>();
  #strings = new Uint8Array(64);
  #stringBytes = 0;
  #pieceCount = 0;
  #last: DocumentLabel = {};
  #lastPath = NO_STRING;
  #lastName = NO_STRING;
  #lastReading = NO_STRING;

  get byteLength(): number {
    return 4 * (this.#runs.length + this.#stringEnds.length) + this.#stringBytes;
  }

  add(label: DocumentLabel): void {
    const last = this.#last;
    const piece = this.#pieceCount++;
    this.#last = { ...label };
    const reading =
      label.reading === last.reading ? this.#lastReading : this.#storeReading(label.reading);
    const sameSource =
      label.name === last.name && label.path === last.path && reading === this.#lastReading;
    const nextLine = last.line === undefined ? undefined : last.line + 1;
    if (piece > 0 && sameSource && label.line === nextLine) return;

    if (label.path !== last.path) this.#lastPath = this.#store(label.path);
    if (label.name === label.path) this.#lastName = this.#lastPath;
    else if (label.name !== last.name) this.#lastName = this.#store(label.name);
    this.#lastReading = reading;
    const line = label.line ?? 0;
    const run = [piece, this.#lastName, this.#lastPath, reading, line % WORD, line / WORD];
    for (const field of run) this.#runs.push(field);
  }

  sections(): ShardContent['sections'] {
    return {
      LABL: this.#runs.view(),
      STRO: this.#stringEnds.view(),
      STRS: this.#strings.subarray(0, this.#stringBytes),
    };
  }

  /** Starts again in the same arrays, so what `sections` gave is void. */
  clear(): void {
    this.#runs.length = 0;
    this.#stringEnds.length = 0;
    this.#readings.clear();
    this.#stringBytes = 0;
    this.#pieceCount = 0;
    this.#last = {};
    this.#lastPath = NO_STRING;
    this.#lastName = NO_STRING;
    this.#lastReading = NO_STRING;
  }

  #storeReading(reading: Reading | undefined): number {
    if (reading === undefined) return NO_STRING;
    const text = serialise(reading);
    const number = this.#readings.get(text) ?? this.#store(text);
    this.#readings.set(text, number);
    return number;
  }

  #store(text: string | undefined): number {
    if (text === undefined) return NO_STRING;
    const needed = this.#stringBytes + utf8Length(text);
    if (needed > this.#strings.length) {
      const larger = new Uint8Array(2 * needed);
      larger.set(this.#strings);
      this.#strings = larger;
    }
    this.#stringBytes = writeUtf8(this.#strings, this.#stringBytes, text);
    this.#stringEnds.push(this.#stringBytes);
    return this.#stringEnds.length - 1;
  }
}

export class LabelReader {
  readonly #shardName: string;
  readonly #runs: Column;
  readonly #stringEnds: Column;
  readonly #strings: Column;
  readonly #readings = new Map<number, Reading>();

  constructor(shardName: string, runs: Column, stringEnds: Column, strings: Column) {
    this.#shardName = shardName;
    this.#runs = runs;
    this.#stringEnds = stringEnds;
    this.#strings = strings;
  }

  /** O(log runs). */
  at(piece: number): DocumentLabel {
    const runs = this.#runs;
    return this.#labelIn(
      lastAtMost(this.#runCount(), (index) => runs.at(index * RUN_FIELDS), piece),
      piece,
    );
  }

  /** The first piece of each run, with its label. */
  *runs(): Generator<{ piece: number; label: DocumentLabel }> {
    for (let run = 0; run < this.#runCount(); run++) {
      const piece = this.#runs.at(run * RUN_FIELDS);
      yield { piece, label: this.#labelIn(run, piece) };
    }
  }

  #labelIn(run: number, piece: number): DocumentLabel {
    const [firstPiece, name, path, reading, low, high] = this.#run(run);
    const label: DocumentLabel = {};
    if (name !== NO_STRING) label.name = this.#string(name);
    if (low > 0 || high > 0) label.line = high * WORD + low + piece - firstPiece;
    if (path !== NO_STRING) label.path = path === name ? label.name : this.#string(path);
    if (reading !== NO_STRING) label.reading = this.#reading(reading);
    return label;
  }

  /** The first piece of each run, with how its file was read. */
  *readings(): Generator<{ piece: number; reading?: Reading }> {
    for (let run = 0; run < this.#runCount(); run++) {
      const [piece, , , reading] = this.#run(run);
      yield { piece, reading: reading === NO_STRING ? undefined : this.#reading(reading) };
    }
  }

  #runCount(): number {
    return Math.floor(this.#runs.length / RUN_FIELDS);
  }

  #run(run: number): number[] {
    const fields: number[] = [];
    for (let field = 0; field < RUN_FIELDS; field++) {
      fields.push(this.#runs.at(run * RUN_FIELDS + field));
    }
    return fields;
  }

  #string(number: number): string {
    if (number >= this.#stringEnds.length) throw damaged(this.#shardName, 'bad label');
    const start = number === 0 ? 0 : this.#stringEnds.at(number - 1);
    return decodeUtf8(this.#strings.slice(start, this.#stringEnds.at(number)) as Uint8Array);
  }

  #reading(number: number): Reading {
    let reading = this.#readings.get(number);
    if (reading) return reading;
    try {
      reading = JSON.parse(this.#string(number));
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
    }
    if (typeof reading?.format !== 'string') throw damaged(this.#shardName, 'bad label');
    this.#readings.set(number, reading);
    return reading;
  }
}
