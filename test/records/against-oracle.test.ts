import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { RecordIndex, type Span } from '../../src/index.js';
import { readValues, toFields } from '../../src/records/fields.js';
import { rank } from '../../src/records/ranking.js';
import { RecordStore } from '../../src/records/record-store.js';
import { parseQuery } from '../../src/records/term.js';
import { foldText, unfoldSpans } from '../../src/text/folding.js';
import {
  errorsOf,
  exactScore,
  fewestErrors,
  type Item,
  startsOf,
  valuesOf,
  WEIGHTS,
  wordsOf,
} from './oracle.js';

const ALPHABETS = {
  'three letters': [...'aaabbbc '],
  Latin: [...'eÉsßﬁfİ -\u00ad\u0301'],
  'Cyrillic and Greek': [...'иЙеёΣςά \u0306'],
  'Japanese, Korean and Chinese': [...'かがｶﾞ東京한\u3099\u3000。'],
  'Arabic and Hindi': [...'كتبकि \u064e\u094d'],
  astral: [...'😀😁𠀀𝐀a \u200d'],
};

/** Adds, removals and searches. A query is most often a record's text with a few edits. */
function histories(alphabet: string[]) {
  const unit = fc.constantFrom(...alphabet);
  const text = (maxLength: number) => fc.string({ unit, maxLength, size: 'max' });
  const id = fc.nat(12);
  const item = fc.record({
    id,
    title: fc.option(text(8), { nil: undefined }),
    tags: fc.array(text(4), { maxLength: 2 }),
    about: fc.record({ text: text(24) }),
  });
  return fc.array(
    fc.record({
      added: fc.array(item, { maxLength: 4 }),
      removed: fc.array(id, { maxLength: 2 }),
      source: fc.nat(),
      length: fc.integer({ min: 1, max: 14 }),
      edits: fc.array(fc.tuple(fc.nat(3), fc.nat(), unit), { maxLength: 3 }),
      extra: fc.oneof(fc.constant(''), text(3)),
      typos: fc.boolean(),
    }),
    { maxLength: 15, size: 'max' },
  );
}

type Step = ReturnType<typeof histories> extends fc.Arbitrary<(infer T)[]> ? T : never;

function advance(model: Map<number, Item>, { added, removed, source, length, edits, extra }: Step) {
  for (const item of added) model.set(item.id, item);
  for (const id of removed) model.delete(id);
  const characters = [...([...model.values()][source % model.size]?.about.text ?? '')].slice(
    -length,
  );
  for (const [kind, place, character] of edits) {
    const at = place % (characters.length + 1);
    if (kind === 0) characters.splice(at, 2, ...characters.slice(at, at + 2).reverse());
    else characters.splice(at, kind & 1, ...(kind & 2 ? [character] : []));
  }
  return `${characters.join('')} ${extra}`;
}

/** The runs of positions that the spans cover. */
function union(spans: Span[], length: number) {
  const cells = Array(length).fill(' ');
  for (const { start, end } of spans) cells.fill('x', start, end);
  return [...cells.join('').matchAll(/x+/g)].map((run) => ({
    start: run.index,
    end: run.index + run[0].length,
  }));
}

function expectedSpans(text: string, query: string) {
  const folded = foldText(text);
  const spans = wordsOf(query).flatMap((term) =>
    startsOf(term, folded).map((start) => ({ start, end: start + term.length })),
  );
  return union(unfoldSpans(text, union(spans, folded.length)), text.length);
}

describe.each(Object.entries(ALPHABETS))('%s', (_, alphabet) => {
  test('hits, their order, scores and spans are those of a naive search', () => {
    const property = fc.property(histories(alphabet), (steps) => {
      const index = new RecordIndex<Item>({ fields: WEIGHTS });
      const model = new Map<number, Item>();
      for (const step of steps) {
        index.add(step.added);
        for (const id of step.removed) index.remove(id);
        const query = advance(model, step);
        const { typos } = step;
        const results = index.search(query, { typos });
        const hits = [...model.values()].filter((item) => errorsOf(item, query, typos) < Infinity);
        expect(index.size).toBe(model.size);
        expect(results.map(({ record }) => record.id).sort()).toEqual(
          hits.map(({ id }) => id).sort(),
        );
        expect(index.search(query, { typos, limit: 2 })).toEqual(results.slice(0, 2));
        const errors = results.map(({ record }) => errorsOf(record, query, typos));
        expect(errors).toEqual(errors.toSorted((a, b) => a - b));
        const scores = results.map(({ score }) => score);
        expect(scores).toEqual(scores.toSorted((a, b) => b - a));

        for (const [place, { record, score, matches }] of results.entries()) {
          const marked: string[] = [];
          for (const { name, index: element, text } of valuesOf(record)) {
            const spans = (matches[name] ?? []).filter((span) => span.index === element);
            marked.push(...spans.map(({ start, end }) => foldText(text.slice(start, end))));
            if (errors[place] === 0) expect(spans).toMatchObject(expectedSpans(text, query));
          }
          if (errors[place] === 0) expect(score).toBe(exactScore(record, query));
          const shownErrors = [...new Set(wordsOf(query))].map((term) =>
            Math.min(...marked.map((part) => fewestErrors(term, part))),
          );
          expect(shownErrors.reduce((a, b) => a + b)).toBeLessThanOrEqual(errors[place]);
        }
      }
    });
    fc.assert(property, { numRuns: 100 });
  });

  test('small partitions, sorted and dropped often, find the same', () => {
    const fields = toFields(WEIGHTS);
    const sizes = fc.record({ full: fc.integer({ min: 1, max: 300 }), worthSorting: fc.nat(40) });
    const property = fc.property(histories(alphabet), sizes, (steps, partitionSizes) => {
      const store = new RecordStore(partitionSizes);
      const model = new Map<number, Item>();
      for (const step of steps) {
        store.add(
          step.added.map((record) => ({
            id: record.id,
            record,
            values: readValues(record, fields, 0),
          })),
        );
        for (const id of step.removed) store.remove(id);
        const query = advance(model, step);
        const hits = rank(store.partitions, fields, parseQuery(query, step.typos), Infinity);
        const expected = [...model.values()]
          .map((item) => [item.id, errorsOf(item, query, step.typos)])
          .filter(([, errors]) => errors < Infinity);
        expect(hits.map(({ entry, errors }) => [(entry.record as Item).id, errors]).sort()).toEqual(
          expected.sort(),
        );
        for (const { entry, errors, points } of hits) {
          if (errors === 0) expect(points).toBe(exactScore(entry.record as Item, query));
        }
      }
    });
    fc.assert(property, { numRuns: 100 });
  });
});

test('every text within two edits of a term is found, with its errors', () => {
  const edited = (text: string) =>
    [...text].flatMap((_, at) => {
      const [head, tail] = [text.slice(0, at), text.slice(at + 1)];
      const swapped = head + tail.slice(0, 1) + text[at] + tail.slice(1);
      return [head + tail, `${head}x${tail}`, `${head}x${text[at]}${tail}`, swapped];
    });
  const fields = toFields({ text: 1 });
  for (const term of ['abcd', 'abcde', 'abcdefg', 'abcdefgh', 'abcdefghij', 'aabbaabab']) {
    const texts = [...new Set(edited(term).flatMap(edited))];
    const store = new RecordStore({ full: 2000, worthSorting: 0 });
    store.add(texts.map((text) => ({ id: text, record: [text], values: [{ field: 0, text }] })));
    const hits = rank(store.partitions, fields, parseQuery(term, true), Infinity);
    const expected = texts
      .map((text) => [text, fewestErrors(term, text)] as const)
      .filter(([, errors]) => errors <= (term.length < 8 ? 1 : 2));
    expect(new Map(hits.map(({ entry, errors }) => [String(entry.record), errors]))).toEqual(
      new Map(expected),
    );
  }
});
