import { checkFlag, checkLimit, checkOptions, describe } from '../base/arguments.js';
import { checkList } from '../text/sequence.js';
import { type Field, isId, type Path, readId, readValues, toFields, toPath } from './fields.js';
import { type FieldSpan, highlight } from './highlight.js';
import { rank, scoreOf } from './ranking.js';
import { type Addition, RecordStore } from './record-store.js';
import { parseQuery } from './term.js';
import { UnseenFields } from './unseen-fields.js';

// biome-ignore lint/suspicious/noExplicitAny: `unknown` would refuse records typed by an interface.
type AnyRecord = Record<string, any>;

export interface RecordIndexOptions {
  /** The field that tells records apart. The default is `id`. */
  id?: string;
  /**
   * The properties or dotted paths to search, each with a weight above 0. If no record has one of
   * them, the first search warns on the console.
   */
  fields: Readonly<Record<string, number>>;
}

export interface RecordSearchOptions {
  /** The most results to return. The default is all of them. */
  limit?: number;
  /** Allows one error in a term of 4 characters, and two in a term of 8. */
  typos?: boolean;
}

export interface RecordResult<Item extends object = AnyRecord> {
  /** The very object that was added. */
  record: Item;
  /** Higher is better. Scores compare only within one search. */
  score: number;
  /** The spans of each field that matched, merged and in order, in the field's original text. */
  matches: Record<string, FieldSpan[]>;
}

interface State {
  id: Path;
  fields: Field[];
  store: RecordStore;
  unseen: UnseenFields;
}

function holderOf(state: State): () => State {
  return () => state;
}

/**
 * A search box over records. It finds parts of words in any script, and ignores case and accents.
 * It is built in linear time. It keeps about 5 bytes for each character of the fields, and the
 * sorter keeps 4 MB in all.
 *
 * @example
 * const books = new RecordIndex({ id: 'isbn', fields: { title: 3, author: 2 } });
 * books.add([{ isbn: '1', title: 'Crème brûlée', author: 'Anon' }]);
 * books.search('creme bru')[0].matches.title; // => [{ start: 0, end: 5 }, { start: 6, end: 9 }]
 */
export class RecordIndex<Item extends object = AnyRecord> {
  /**
   * A function, because a reactive proxy such as Vue's `ref` does not reach into one, and cannot
   * read a `#private` field. Each change assigns a new one, so that the proxy sees the change.
   */
  private state: () => State;

  constructor(options: RecordIndexOptions) {
    const { id = 'id', fields } = checkOptions(options, ['id', 'fields']);
    if (typeof id !== 'string') {
      throw new TypeError(`id must be the name of a field, not ${describe(id)}`);
    }
    const searched = toFields(fields);
    this.state = holderOf({
      id: toPath(id),
      fields: searched,
      store: new RecordStore(),
      unseen: new UnseenFields(searched),
    });
  }

  /** The number of records. O(1). */
  get size(): number {
    return this.state().store.size;
  }

  /**
   * Adds records. Each replaces the one with its id. If any is refused, nothing changes. Amortized
   * time linear in the text added and replaced.
   *
   * @example
   * const teas = new RecordIndex({ fields: { name: 1 } });
   * teas.add([{ id: 1, name: 'Mint' }]);
   * teas.add([{ id: 1, name: 'Peppermint' }]);
   * teas.size; // => 1
   */
  add(records: Iterable<Item>): void {
    const { id, fields, store, unseen } = this.state();
    const additions = Array.from(
      checkList('records', records, 'objects'),
      (record, place): Addition => ({
        id: readId(record, id, place),
        record,
        values: readValues(record, fields, place),
      }),
    );
    store.add(additions);
    for (const { record } of additions) unseen.see(record);
    this.state = holderOf(this.state());
  }

  /**
   * Removes a record, and says whether there was one. Amortized time linear in its text.
   *
   * @example
   * const teas = new RecordIndex({ fields: { name: 1 } });
   * teas.add([{ id: 1, name: 'Mint' }]);
   * teas.remove(1); // => true
   */
  remove(id: string | number | bigint): boolean {
    if (!isId(id)) throw new TypeError(`id must be a string or a number, not ${describe(id)}`);
    const isRemoved = this.state().store.remove(id);
    if (isRemoved) this.state = holderOf(this.state());
    return isRemoved;
  }

  /**
   * The records that hold every term of `query`, best first. It takes a binary search for each term
   * in each 250,000 characters, and time linear in the occurrences and in the records returned.
   *
   * @example
   * const teas = new RecordIndex({ fields: { name: 1 } });
   * teas.add([{ id: 1, name: 'Mint' }, { id: 2, name: 'Jasmine' }]);
   * teas.search('jasmin', { limit: 10 })[0].record.id; // => 2
   * teas.search('mnit', { typos: true })[0].record.id; // => 1
   */
  search(query: string, options?: RecordSearchOptions): RecordResult<Item>[] {
    if (typeof query !== 'string') {
      throw new TypeError(`query must be a string, not ${describe(query)}`);
    }
    const given = checkOptions(options, ['limit', 'typos']);
    const limit = checkLimit(given.limit);
    const typos = checkFlag('typos', given.typos);
    const { fields, store, unseen } = this.state();
    unseen.warn();
    let parsed = parseQuery(query, false);
    let hits = rank(store.partitions, fields, parsed, limit);
    // Hits with errors come after the exact ones, so they matter only if there is room left.
    if (typos && hits.length < limit) {
      parsed = parseQuery(query, true);
      hits = rank(store.partitions, fields, parsed, limit);
    }
    return hits.map((hit) => ({
      record: hit.entry.record as Item,
      score: scoreOf(hit, fields),
      matches: highlight(hit.entry.record, fields, parsed.terms),
    }));
  }
}
