// Which documents go altogether. A copy that is at least a window long is covered by its ranges, so
// only shorter ones have to be looked for.
import { setImmediate } from 'node:timers/promises';
import { crc32 } from 'node:zlib';
import { describe } from '../../base/arguments.js';
import type { Corpus, Range } from '../../search/corpus.js';
import { viewBytes } from '../../text/sequence.js';
import { DocumentSet } from '../output/document-set.js';

/** Steps between turns of the event loop, at which an abort can arrive. */
const STEPS_PER_TURN = 2 ** 14;
/** A slot holds a hash and a document's number. */
const SLOT_BYTES = 12;
const LEAST_SLOTS = 16;

export interface Verdicts {
  dropped: DocumentSet;
  /** Those that are dropped or have a range. */
  changed: DocumentSet;
}

export interface Weighing {
  minLength: number;
  /** Without it, nothing is dropped. */
  share: number | undefined;
  /** For the table of short documents, in bytes. */
  memory: number;
  signal?: AbortSignal;
}

export function checkShare(name: string, value: unknown): number | undefined {
  if (value === undefined) return undefined;
  if (typeof value === 'number' && value > 0 && value <= 1) return value;
  const ErrorClass = typeof value === 'number' ? RangeError : TypeError;
  throw new ErrorClass(`${name} must be a share above 0 and at most 1, not ${describe(value)}`);
}

async function turn(signal: AbortSignal | undefined): Promise<void> {
  await setImmediate();
  signal?.throwIfAborted();
}

/** The first document of each text, by open addressing. Equal hashes are checked against the text. */
class FirstCopies {
  readonly #corpus: Corpus;
  readonly #hashes: Uint32Array;
  /** A document's number plus one, or 0 in a free slot. */
  readonly #documents: Float64Array;
  #size = 0;

  constructor(corpus: Corpus, slotCount: number) {
    this.#corpus = corpus;
    this.#hashes = new Uint32Array(slotCount);
    this.#documents = new Float64Array(slotCount);
  }

  /** Whether an earlier document had this text. Gives nothing if none had and the table is full. */
  isCopy(document: number, text: Uint8Array): boolean | undefined {
    const hash = crc32(text);
    const slotCount = this.#hashes.length;
    let slot = hash % slotCount;
    for (; this.#documents[slot] > 0; slot = (slot + 1) % slotCount) {
      if (this.#hashes[slot] !== hash) continue;
      const first = this.#corpus.read(this.#documents[slot] - 1, 0, Number.POSITIVE_INFINITY);
      if (Buffer.compare(viewBytes(first), text) === 0) return true;
    }
    if (this.#size >= 0.75 * slotCount) return undefined;
    this.#size++;
    this.#hashes[slot] = hash;
    this.#documents[slot] = document + 1;
    return false;
  }

  clear(): void {
    this.#documents.fill(0);
    this.#size = 0;
  }
}

/** Each pass settles as many distinct texts as the table holds, and leaves the rest to the next. */
async function findShortCopies(
  corpus: Corpus,
  { minLength, memory, signal }: Weighing,
  onCopy: (document: number) => void,
): Promise<void> {
  const { documentCount } = corpus;
  const slotCount = Math.max(
    LEAST_SLOTS,
    Math.min(2 * documentCount, Math.floor(memory / SLOT_BYTES)),
  );
  const table = new FirstCopies(corpus, slotCount);
  const settled = DocumentSet.empty(documentCount);
  while (settled.size < documentCount) {
    for (let document = 0; document < documentCount; document++) {
      if (document % STEPS_PER_TURN === 0) await turn(signal);
      if (settled.has(document)) continue;
      const length = corpus.documentLength(document);
      // A copy, since reading another document may reuse the buffer of this one.
      const isCopy =
        length < minLength &&
        table.isCopy(document, Buffer.from(viewBytes(corpus.read(document, 0, length))));
      if (isCopy) onCopy(document);
      if (isCopy !== undefined) settled.add(document);
    }
    table.clear();
  }
}

/** `ranges` are in corpus order. Memory is three bits a document, and the table. */
export async function weighDocuments(
  corpus: Corpus,
  ranges: Iterable<Range>,
  weighing: Weighing,
): Promise<Verdicts> {
  const { share, signal } = weighing;
  const dropped = DocumentSet.empty(corpus.documentCount);
  const changed = DocumentSet.empty(corpus.documentCount);
  let covered = 0;
  let steps = 0;
  for (const { document, start, end } of ranges) {
    covered = (changed.has(document) ? covered : 0) + end - start;
    changed.add(document);
    if (share && covered / corpus.documentLength(document) >= share) dropped.add(document);
    if (++steps % STEPS_PER_TURN === 0) await turn(signal);
  }
  if (share) {
    await findShortCopies(corpus, weighing, (document) => {
      dropped.add(document);
      changed.add(document);
    });
  }
  return { dropped, changed };
}
