import { checkInteger, checkLimit, checkOptions, describe } from '../base/arguments.js';
import { seeThroughProxies, unproxied } from '../base/proxies.js';
import { isStringKind, type Kind } from '../text/kind.js';
import {
  checkSequence,
  collectList,
  copySymbols,
  type Place,
  type Sequence,
} from '../text/sequence.js';
import { decodeUtf8 } from '../text/utf8.js';
import type { Corpus } from './corpus.js';
import { placesBetween } from './query/between.js';
import { countEach } from './query/exact.js';
import { type LongestSuffix, longestSuffix } from './query/longest-suffix.js';
import { type NextSymbol, nextSymbols } from './query/next.js';
import { patternFor, toBatchPattern } from './query/pattern.js';
import {
  type Batching,
  countMatches,
  countQueries,
  findDocuments,
  findMatches,
  hasMatch,
  type Match,
  type Query,
  type QueryOptions,
} from './query/query.js';
import { activeOptions } from './query/terms/options.js';
import { Ruler } from './ruler.js';
import { UTF16_UNITS } from './shard/marks.js';

/** The longest string that every engine can hold. */
const MAX_STRING_LENGTH = 2 ** 29 - 24;

const corpora: WeakMap<object, () => Corpus> = /* @__PURE__ */ new WeakMap();

/** What an index searches, for the layers above. */
export function corpusOf(index: unknown): Corpus {
  const getCorpus = corpora.get(unproxied(index) as object);
  if (getCorpus) return getCorpus();
  throw new TypeError(`index must be a TextIndex or come from openIndex, not ${describe(index)}`);
}

/**
 * The queries of an index, in memory or on disk. Offsets are UTF-16 for strings. Below, m is the
 * length of a pattern and n that of a shard.
 */
export abstract class SubstringIndex<Text extends Sequence = Sequence> {
  readonly #batching: Batching | undefined;
  readonly #getCorpus: () => Corpus;
  #ruler: Ruler | undefined;

  /** @internal `getCorpus` throws once the index is closed. */
  protected constructor(getCorpus: () => Corpus, batching?: Batching) {
    this.#batching = batching;
    this.#getCorpus = getCorpus;
    corpora.set(this, getCorpus);
    seeThroughProxies(this, SubstringIndex);
  }

  /** What the documents are made of. */
  get kind(): Kind {
    return this.#getCorpus().kind;
  }

  /** How many documents there are. They are numbered from 0. */
  get documentCount(): number {
    return this.#getCorpus().documentCount;
  }

  /**
   * Whether there is a match. An exact pattern takes O(m log n), and no query much more than a
   * scan.
   *
   * @example
   * TextIndex.from('banana').has('NAN', { ignoreCase: true }); // => true
   */
  has(query: Query, options?: QueryOptions): boolean {
    return hasMatch(this.#getCorpus(), query, options);
  }

  /**
   * How many matches there are. An exact count takes O(m log n), whatever the answer.
   *
   * @example
   * TextIndex.from('banana').count('ana'); // => 2
   * TextIndex.from('banana').count(/[bn]a/); // => 3
   */
  count(query: Query, options?: QueryOptions): number {
    return countMatches(this.#getCorpus(), query, options);
  }

  /**
   * The matches by document, then by start. An exact query costs its count plus sorting them.
   *
   * @example
   * TextIndex.from('banana').locate('nan'); // => [{ document: 0, start: 2, end: 5 }]
   */
  locate(query: Query, options?: QueryOptions): Match[] {
    const matches: Match[] = [];
    for (const match of findMatches(this.#getCorpus(), query, options)) {
      matches.push(toPublicOffsets(this.#units(), match));
    }
    return matches;
  }

  /**
   * The numbers of the documents with a match, ascending. `limit` counts documents. It costs what
   * `locate` does, at most.
   *
   * @example
   * TextIndex.from(['one fish', 'two fish']).documents('two'); // => [1]
   */
  documents(query: Query, options?: QueryOptions): number[] {
    return findDocuments(this.#getCorpus(), query, options);
  }

  /**
   * The count of each pattern. In memory, exact counts cost less than one `count` after another.
   *
   * @example
   * TextIndex.from('banana').countMany(['a', 'na', 'x']); // => [3, 2, 0]
   */
  countMany(patterns: Iterable<Sequence>, options?: QueryOptions): number[] {
    const list = collectList('patterns', patterns);
    const corpus = this.#getCorpus();
    if (activeOptions(corpus.kind, options).length > 0 || options?.limit !== undefined) {
      const queries = Array.from(list, (pattern) => checkSequence('a pattern', pattern));
      return countQueries(corpus, queries, options, this.#batching);
    }
    return countEach(corpus, list.length, (index, slot) =>
      toBatchPattern(corpus, 'a pattern', list[index], slot),
    );
  }

  /**
   * The places whose suffix is at least `low`, and at most `high` when cut to its length. It costs
   * what `locate` does.
   *
   * @example
   * TextIndex.from('banana').between('b', 'm'); // => [{ document: 0, start: 0 }]
   */
  between(low: Sequence, high: Sequence, options?: { limit?: number }): Place[] {
    const corpus = this.#getCorpus();
    const limit = checkLimit(checkOptions(options, ['limit']).limit);
    const lowest = patternFor(corpus, 'low', low);
    const places = placesBetween(corpus, lowest, patternFor(corpus, 'high', high), limit);
    for (const place of places) place.start = this.#units().before(place.document, place.start);
    return places;
  }

  /**
   * What follows `prefix`, most frequent first. O(m log n) for each distinct symbol.
   *
   * @example
   * TextIndex.from('banana').next('a'); // => [{ symbol: 'n', count: 2 }]
   */
  next(prefix: Sequence, options?: { limit?: number }): NextSymbol<Text>[] {
    const corpus = this.#getCorpus();
    const limit = checkLimit(checkOptions(options, ['limit']).limit);
    const symbols = nextSymbols(corpus, patternFor(corpus, 'prefix', prefix));
    return symbols.slice(0, limit) as NextSymbol<Text>[];
  }

  /**
   * The longest end of `context` that occurs, and how often. It costs O(log m) counts.
   *
   * @example
   * TextIndex.from('banana').longestSuffix('cabana'); // => { length: 4, count: 1 }
   */
  longestSuffix(context: Sequence): LongestSuffix {
    return longestSuffix(this.#getCorpus(), context);
  }

  /**
   * A document's name and its whole text, in time linear in that text.
   *
   * @example
   * TextIndex.from([{ name: 'a', text: 'fish' }]).document(0); // => { name: 'a', text: 'fish' }
   */
  document(document: number): { name: string; text: Text } {
    return { name: this.documentName(document), text: this.documentText(document) };
  }

  /**
   * A document's name, or its number if it was given none. O(log n).
   *
   * @example
   * TextIndex.from(['one fish', 'two fish']).documentName(1); // => '1'
   */
  documentName(document: number): string {
    return this.#getCorpus().name(this.#checkDocument(document));
  }

  /**
   * The `length` of a document's text, without reading it. O(log n).
   *
   * @example
   * TextIndex.from(['one fish', 'two fish']).documentLength(1); // => 8
   */
  documentLength(document: number): number {
    return this.#units().before(this.#checkDocument(document), Number.POSITIVE_INFINITY);
  }

  /**
   * `text.slice(start, end)` of a document. O(log n), plus the length of the slice.
   *
   * @example
   * TextIndex.from(['one fish', 'two fish']).documentText(1, 0, 3); // => 'two'
   */
  documentText(document: number, start: number = 0, end?: number): Text {
    const corpus = this.#getCorpus();
    const length = this.documentLength(document);
    const from = Math.min(checkInteger('start', start, 0), length);
    const to = end === undefined ? length : Math.min(checkInteger('end', end, 0), length);
    if (!isStringKind(corpus.kind)) return copySymbols(corpus.read(document, from, to)) as Text;
    if (to - from > MAX_STRING_LENGTH) {
      throw new RangeError(
        `document ${document} has ${to - from} units there, and a string holds ${MAX_STRING_LENGTH}; read it in parts with start and end`,
      );
    }
    // Either end may fall inside a surrogate pair, so whole characters are read and then cut.
    const units = this.#units();
    const first = units.seek(document, from);
    const skipped = from - units.before(document, first);
    const bytes = corpus.readOriginal(document, first, units.seek(document, to + 1));
    return decodeUtf8(bytes as Uint8Array).slice(skipped, skipped + Math.max(to - from, 0)) as Text;
  }

  #checkDocument(document: number): number {
    const { documentCount } = this;
    if (documentCount > 0) return checkInteger('document', document, 0, documentCount - 1);
    throw new RangeError(`document ${describe(document)} does not exist: the index is empty`);
  }

  #units(): Ruler {
    const corpus = this.#getCorpus();
    this.#ruler ??= new Ruler(corpus, UTF16_UNITS);
    return this.#ruler;
  }
}

/** Changes a match from stored offsets to those of the library, given a ruler of UTF-16 units. */
export function toPublicOffsets<T extends Match>(units: Ruler, match: T): T {
  match.start = units.before(match.document, match.start);
  match.end = units.before(match.document, match.end);
  return match;
}
