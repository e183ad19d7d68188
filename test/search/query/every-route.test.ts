import { describe, expect, it } from 'vitest';
import { Hits } from '../../../src/search/query/hits.js';
import { Search } from '../../../src/search/query/search.js';
import { asBatch } from '../../../src/search/query/terms/batch.js';
import { compileQuery } from '../../../src/search/query/terms/compile.js';
import { TermsScanner } from '../../../src/search/query/terms/scan-terms.js';
import { encodeUtf8 } from '../../../src/text/utf8.js';
import { inEachLayout, shardedCorpus } from '../../support/corpus.js';
import { EXPRESSION_LETTERS } from '../../support/expressions.js';
import {
  inBytes,
  matchesOf,
  naiveLocate,
  randomDnaQuery,
  randomDocuments,
  randomPattern,
  randomTextQuery,
} from '../../support/queries.js';
import { randomIntegers } from '../../support/texts.js';

const ROUNDS = Number(process.env.ROUNDS ?? 60);

function literalQuery(random, text, letters) {
  return {
    query: randomPattern(random, text, letters).query,
    options: { ignoreCase: random(3) > 0 },
  };
}

describe.each(
  inEachLayout([
    { name: 'any', kind: 'text', letters: EXPRESSION_LETTERS, randomQuery: randomTextQuery },
    { name: 'literal', kind: 'text', letters: 'aAsſ😀', randomQuery: literalQuery },
    { name: 'DNA', kind: 'dna', letters: 'AACCGGTTN', randomQuery: randomDnaQuery },
  ]),
)('several $name queries at once, $layout', ({ layout, kind, letters, randomQuery }) => {
  it('give the same matches from a stream, from an index and from the oracle', () => {
    const random = randomIntegers(Number(process.env.SEED ?? 1));
    for (let round = 0; round < ROUNDS; round++) {
      const documents = randomDocuments(random, letters, 150);
      const queries = Array.from({ length: 1 + random(6) }, () =>
        randomQuery(random, documents.join(''), letters),
      );
      const terms = asBatch(
        queries.flatMap(({ query, options }) => compileQuery(kind, query, options)),
      );
      const label = `${queries.map(({ query }) => query)} ${JSON.stringify({ queries, documents })}`;
      const expected = queries
        .flatMap(({ query, options }) => inBytes(documents, naiveLocate(documents, query, options)))
        .sort((a, b) => a.document - b.document || a.start - b.start || a.end - b.end);

      const corpus = shardedCorpus(documents, 8 + random(200), kind, layout);
      for (const scanBias of [1e12, 100, 0]) {
        const indexed = matchesOf(new Search(corpus, terms, { scanBias }).hits(), terms);
        expect(indexed, label).toEqual(expected);
      }

      const scanner = new TermsScanner(kind, terms);
      const streamed = documents.flatMap((text, document) => {
        const found = new Hits();
        found.document = document;
        const promises = [];
        for (const characters = [...text]; characters.length > 0; ) {
          scanner.scan(encodeUtf8(characters.splice(0, 1 + random(20)).join('')), found);
          promises.push({ next: found.length, unsettled: scanner.unsettled });
        }
        scanner.finish(found);
        const broken = promises.filter(
          ({ next, unsettled }) => next < found.length && found.starts[next] < unsettled,
        );
        expect(broken, label).toEqual([]);
        return matchesOf([found], terms);
      });
      expect(streamed, label).toEqual(expected);
    }
  });
});
