import { checkInteger, checkOptions } from '../../base/arguments.js';
import { patternFor } from '../../search/query/pattern.js';
import { Ruler } from '../../search/ruler.js';
import { UTF16_UNITS } from '../../search/shard/marks.js';
import type { SubstringIndex } from '../../search/substring-index.js';
import { collectList, type Sequence, type Symbols } from '../../text/sequence.js';
import { isContinuation } from '../../text/utf8.js';
import { corpusOfText } from '../sequences-argument.js';
import { coveredBy, findSpans } from './find-spans.js';
import { type OverlapSpan, QueryText, storedQuery } from './query-text.js';

/** How much of one query is in the corpus. Offsets and lengths are UTF-16 for strings. */
export interface Overlap {
  /** How much of the query lies in a span. */
  covered: number;
  /** `covered` over the query's length, from 0 to 1. It is 0 for an empty query. */
  share: number;
  /** By start. They may overlap, but none lies inside another. */
  spans: OverlapSpan[];
}

/** Converts ascending byte offsets to UTF-16. */
function unitCounter(bytes: Symbols): (offset: number) => number {
  let at = 0;
  let units = 0;
  return (offset) => {
    for (; at < offset; at++) if (!isContinuation(bytes[at])) units += bytes[at] < 0xf0 ? 1 : 2;
    return units;
  };
}

/**
 * Finds the parts of each query that occur in the index: the matches of at least `minLength` UTF-8
 * bytes (or array elements) that cannot be extended either way. Each shard costs a few binary
 * searches per span, and about two per `minLength` symbols that match nothing.
 *
 * @example
 * const [{ share, spans }] = overlap('the quick brown fox', ['quick cats'], { minLength: 5 });
 * share; // => 0.6
 * spans[0].source; // => { document: 0, start: 4 }
 */
export function overlap(
  index: SubstringIndex | Sequence | readonly Sequence[],
  queries: Iterable<Sequence>,
  options: { minLength: number },
): Overlap[] {
  const corpus = corpusOfText(index);
  const minLength = checkInteger('minLength', checkOptions(options, ['minLength']).minLength, 1);
  const given = collectList('queries', queries);
  const texts = Array.from(given, (query, number) => {
    const symbols = storedQuery(corpus, patternFor(corpus, `queries[${number}]`, query));
    return new QueryText(symbols, typeof query === 'string' || corpus.kind === 'text');
  });
  const units = new Ruler(corpus, UTF16_UNITS);
  return findSpans(corpus, texts, minLength).map((spans, number) => {
    const query = given[number];
    const toStart = unitCounter(texts[number].symbols);
    const toEnd = unitCounter(texts[number].symbols);
    for (const span of spans) {
      span.source.start = units.before(span.source.document, span.source.start);
      if (typeof query !== 'string') continue;
      span.start = toStart(span.start);
      span.end = toEnd(span.end);
    }
    const covered = coveredBy(spans);
    return { covered, share: covered / Math.max(query.length, 1), spans };
  });
}
