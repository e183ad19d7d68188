import { lastAtMost } from '../../arrays/bisect.js';
import { SuffixkitError } from '../../base/errors.js';
import { type Kind, widthOfKind } from '../../text/kind.js';
import { type Symbols, type SymbolWidth, viewBytes, viewSymbols } from '../../text/sequence.js';
import { LabelReader } from './labels.js';
import { CHARACTERS, type Counter, LINE_FEEDS, Tally, UTF16_UNITS } from './marks.js';
import type { BatchSearch } from './plain/batch-search.js';
import { PlainSuffixes } from './plain/plain-suffixes.js';
import {
  damaged,
  readHeader,
  type ShardContent,
  type ShardHeader,
  type ShardTraits,
  type Tag,
} from './shard-format.js';
import { restoreSoftMask } from './soft-mask.js';
import { type Column, ResidentColumn, type ShardStorage } from './storage.js';
import type { SuffixIndex } from './suffix-index.js';

export type OpenColumn = (tag: string, width: SymbolWidth) => Column | undefined;

/** Makes a layout's index, once the shard has its text and pieces. */
type OpenSuffixes = (
  shard: Shard,
  required: (tag: string, width: SymbolWidth) => Column,
) => SuffixIndex;

/** The sections of a stored shard, as they are. */
export function columnsOf(storage: ShardStorage, header: ShardHeader): OpenColumn {
  return (tag, width) => {
    const entry = header.entries.find((candidate) => candidate.tag === tag);
    return entry && storage.column(entry.offset, Math.floor(entry.length / width), width);
  };
}

function plainSuffixes(batch?: BatchSearch): OpenSuffixes {
  return (shard, required) => new PlainSuffixes(shard, required('SUFF', 4), batch);
}

/**
 * Pieces of documents and their sorted suffixes. A piece is a whole document, except that the first
 * and the last may be parts of one. A *position* counts symbols in `text`.
 */
export class Shard implements ShardTraits {
  readonly name: string;
  readonly kind: Kind;
  readonly continuesPrevious: boolean;
  readonly continuesInNext: boolean;
  /** The pieces end to end, each followed by a terminator, which is stored as 0. */
  readonly text: Column;
  readonly suffixes: SuffixIndex;
  /** The position of each piece, then the length of `text`. */
  readonly pieceStarts: Column;
  readonly pieceCount: number;
  readonly labels: LabelReader;
  readonly #softMask: Column | undefined;
  readonly #tallies: Tally[] = [];

  constructor(name: string, traits: ShardTraits, open: OpenColumn, openSuffixes: OpenSuffixes) {
    const required = (tag: string, width: SymbolWidth): Column => {
      const column = open(tag, width);
      if (!column) throw damaged(name, `it has no ${tag} section`);
      return column;
    };
    this.name = name;
    this.kind = traits.kind;
    this.continuesPrevious = traits.continuesPrevious;
    this.continuesInNext = traits.continuesInNext;
    this.text = required('TEXT', widthOfKind(this.kind));
    this.pieceStarts = required('PIEC', 4);
    this.pieceCount = this.pieceStarts.length - 1;
    this.suffixes = openSuffixes(this, required);
    const { length } = this.suffixes;
    if (Math.min(this.pieceCount, length) < 0 || length + this.pieceCount !== this.text.length) {
      throw damaged(name, 'its sections disagree in length');
    }
    const runs = required('LABL', 4);
    this.labels = new LabelReader(name, runs, required('STRO', 4), required('STRS', 1));
    if (this.kind === 'dna') this.#softMask = required('LOWR', 4);
    if (this.kind === 'text' || this.kind === 'bytes') {
      const marks = required('MARK', 4);
      const counters: Counter[] =
        this.kind === 'text' ? [LINE_FEEDS, CHARACTERS, UTF16_UNITS] : [LINE_FEEDS];
      this.#tallies = counters.map((counter) => new Tally(counter, this.text, marks));
    }
  }

  static fromContent(content: ShardContent, batchSearch?: BatchSearch): Shard {
    const open: OpenColumn = (tag, width) => {
      const section = content.sections[tag as Tag];
      return section && new ResidentColumn(viewSymbols(width, viewBytes(section)));
    };
    return new Shard('the index', content, open, plainSuffixes(batchSearch));
  }

  /** Opens a plain shard in memory. It reads the header and nothing else. */
  static open(storage: ShardStorage, header: ShardHeader = readHeader(storage)): Shard {
    if (header.layout !== 'plain') {
      throw new SuffixkitError(
        'INDEX_MISMATCH',
        `${storage.name} is a compact shard, which only openIndex in suffixkit/node reads`,
      );
    }
    return new Shard(storage.name, header, columnsOf(storage, header), plainSuffixes());
  }

  suffixAt(rank: number): number {
    return this.checked(this.suffixes.positions(rank, rank + 1)[0]);
  }

  pieceStart(piece: number): number {
    return this.checked(this.pieceStarts.at(piece));
  }

  /** The position of the piece's terminator. */
  pieceEnd(piece: number): number {
    const end = this.checked(this.pieceStarts.at(piece + 1) - 1);
    if (end < this.pieceStarts.at(piece)) throw damaged(this.name, 'its pieces are out of order');
    return end;
  }

  /** The piece that holds `position`, in O(log pieces). */
  pieceAt(position: number): number {
    const piece = lastAtMost(this.pieceCount, (index) => this.pieceStarts.at(index), position);
    if (position < this.pieceStart(piece) || position > this.pieceEnd(piece)) {
      throw damaged(this.name, 'its pieces are out of order');
    }
    return piece;
  }

  /** Tells a terminator from a 0 in a document. */
  isTerminator(position: number): boolean {
    return this.text.at(position) === 0 && this.pieceEnd(this.pieceAt(position)) === position;
  }

  /** Like `text.slice`, with DNA in the case it was given in. */
  original(start: number, end: number): Symbols {
    const symbols = this.text.slice(start, end);
    if (!this.#softMask) return symbols;
    return restoreSoftMask(symbols as Uint8Array, start, this.#softMask);
  }

  /** Absent where every symbol is one character and one unit, or where there are no lines. */
  tally(counter: Counter): Tally | undefined {
    return this.#tallies[counter];
  }

  /** Refuses a position that only a damaged shard would give. */
  checked(position: number): number {
    if (position >= 0 && position < this.text.length) return position;
    throw damaged(this.name, 'a position lies outside its text');
  }
}
