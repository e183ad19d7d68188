// The interface that every matcher has, and the driver behind those that read text in one pass.

import { describe } from '../base/arguments.js';
import { seeThroughProxies } from '../base/proxies.js';
import { checkSequence, type Sequence, type Span, type Symbols } from '../text/sequence.js';
import { ChunkDecoder } from './chunk-decoder.js';

/** A prepared pattern. Strings are compared by code point, and their offsets are UTF-16. */
export interface Matcher<Match extends Span = Span> {
  /** Every match, in order of start. */
  findAll(text: Sequence): Match[];
  /** The same matches, found as they are asked for. */
  matches(text: Sequence): IterableIterator<Match>;
}

/** One text that arrives in chunks, cut anywhere. Offsets count from the start of the first. */
export interface MatchStream<Match extends Span = Span> {
  /** The matches that this chunk settles. The chunk is not kept, so its buffer may be reused. */
  feed(chunk: Sequence): Match[];
  /** Ends the text, and gives the matches that were waiting to see what follows. */
  end(): Match[];
}

/** One pass of an algorithm over one text. Positions count symbols from the start of the text. */
export interface Scanner<Match extends Span = Span> {
  /** Reads the next symbols, which it must not keep, and appends the matches now settled. */
  scan(symbols: Symbols, found: Match[]): void;
  /** Appends the matches that were held back. */
  finish?(found: Match[]): void;
  /** No later match starts before this. It bounds the memory where the matcher's reach does not. */
  readonly unsettled?: number;
}

/** What a matcher's pattern was, and so what its texts must be. */
export type PatternType = 'string' | 'array';

export function typeOfPattern(pattern: Sequence): PatternType {
  return typeof pattern === 'string' ? 'string' : 'array';
}

/** A string is searched for a string, and a typed array for a typed array of any width. */
export function checkText(
  name: string,
  value: unknown,
  type: PatternType | undefined,
  model = 'the pattern',
): Sequence {
  const text = checkSequence(name, value);
  if (type === undefined || typeOfPattern(text) === type) return text;
  const wanted = type === 'string' ? 'a string' : 'a typed array';
  throw new TypeError(`${name} must be ${wanted}, as ${model} is, not ${describe(value)}`);
}

/** A prepared pattern, as the driver needs it. */
export interface Engine<Match extends Span = Span> {
  /** Absent where any text will do. */
  type: PatternType | undefined;
  /** A match starts at most this many symbols before the block in which it is reported. */
  reach: number;
  createScanner(): Scanner<Match>;
}

/** For an empty pattern, which has no matches. */
export function idleScanner(): Scanner<never> {
  return { scan(): void {} };
}

/** How much a scanner gets at once, and so how far the lazy iterator reads ahead. */
const BLOCK_LENGTH = 1 << 15;

/** Cuts chunks into blocks of symbols for a scanner, and turns its positions into offsets. */
class Pass<Match extends Span> {
  readonly #scanner: Scanner<Match>;
  readonly #decoder: ChunkDecoder;

  constructor(engine: Engine<Match>) {
    this.#scanner = engine.createScanner();
    this.#decoder = new ChunkDecoder(engine.reach);
  }

  readBlock(text: Sequence, start: number, found: Match[]): void {
    const end = start + BLOCK_LENGTH;
    const first = found.length;
    const symbols =
      typeof text === 'string'
        ? this.#decoder.decode(text.slice(start, end), this.#scanner.unsettled)
        : text.subarray(start, end);
    this.#scanner.scan(symbols, found);
    this.#decoder.toOffsets(found, first);
  }

  read(text: Sequence, found: Match[]): Match[] {
    for (let start = 0; start < text.length; start += BLOCK_LENGTH) {
      this.readBlock(text, start, found);
    }
    return found;
  }

  finish(found: Match[]): Match[] {
    const first = found.length;
    const rest = this.#decoder.flush();
    if (rest) this.#scanner.scan(rest, found);
    this.#scanner.finish?.(found);
    this.#decoder.toOffsets(found, first);
    return found;
  }
}

/** Runs a fresh scanner over a whole text. */
export function scanAll<Match extends Span>(engine: Engine<Match>, text: Sequence): Match[] {
  const pass = new Pass(engine);
  return pass.finish(pass.read(text, []));
}

/** A matcher that reads its text once, left to right, and so can take it in chunks. */
export abstract class StreamingMatcher<Match extends Span = Span> implements Matcher<Match> {
  readonly #engine: Engine<Match>;

  /** @internal */
  protected constructor(engine: Engine<Match>) {
    this.#engine = engine;
    seeThroughProxies(this, StreamingMatcher);
  }

  /**
   * Every match, in order of start. It costs one search, whose time the matcher's class states.
   *
   * @example
   * new BoyerMoore('ana').findAll('banana'); // => [{ start: 1, end: 4 }, { start: 3, end: 6 }]
   */
  findAll(text: Sequence): Match[] {
    return scanAll(this.#engine, checkText('text', text, this.#engine.type));
  }

  /**
   * The matches of `findAll`, found as they are asked for. It costs the search of the text so far.
   *
   * @example
   * const [first] = new BoyerMoore('ana').matches('banana');
   * first; // => { start: 1, end: 4 }
   */
  matches(text: Sequence): IterableIterator<Match> {
    return this.#iterate(checkText('text', text, this.#engine.type));
  }

  /**
   * Starts a text that will arrive in chunks. Streams of one matcher are independent. Each costs
   * one search of all its chunks.
   *
   * @example
   * const stream = new BoyerMoore('nan').stream();
   * stream.feed('ban'); // => []
   * stream.feed('ana'); // => [{ start: 2, end: 5 }]
   * stream.end(); // => []
   */
  stream(): MatchStream<Match> {
    let pass: Pass<Match> | undefined = new Pass(this.#engine);
    return {
      feed: (chunk: Sequence): Match[] => {
        if (!pass) throw new TypeError('the stream has ended; call stream() for another text');
        return pass.read(checkText('chunk', chunk, this.#engine.type), []);
      },
      end: (): Match[] => {
        const found = pass?.finish([]) ?? [];
        pass = undefined;
        return found;
      },
    };
  }

  *#iterate(text: Sequence): Generator<Match> {
    const pass = new Pass(this.#engine);
    for (let start = 0; start < text.length; start += BLOCK_LENGTH) {
      const found: Match[] = [];
      pass.readBlock(text, start, found);
      yield* found;
    }
    yield* pass.finish([]);
  }
}
