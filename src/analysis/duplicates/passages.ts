// The most repeated passages: the windows with the most duplicates, joined where neighbours are
// always copied together.
import type { Range } from '../../search/corpus.js';
import { viewBytes } from '../../text/sequence.js';
import type { CorpusBytes } from './corpus-bytes.js';
import { PageReader } from './page-reader.js';
import type { Plan } from './plan.js';
import { boundaryFrom, toDocumentRange } from './ranges.js';
import { filePrefix, type Scratch, viewDoubles } from './workspace.js';

/** The windows that start in `[start, end)`, each at its first occurrence. */
interface Group {
  start: number;
  end: number;
  copies: number;
  signature: number;
}

export interface Passage extends Range {
  copies: number;
}

/** The best windows whose starts fill this many bytes are the same however the work is cut up. */
const KEPT_BYTES = 2 ** 14;
const GROUP_NUMBERS = 4;

export class FrequentWindows {
  #groups: Group[] = [];
  #bytes = 0;
  /** Whatever ranks below this is known not to be needed. */
  worst = { copies: 1, start: Number.POSITIVE_INFINITY };

  addBytes(bytes: Uint8Array): void {
    const numbers = viewDoubles(bytes);
    for (let at = 0; at < numbers.length; at += GROUP_NUMBERS) {
      this.add(numbers[at], numbers[at + 1], numbers[at + 2], numbers[at + 3]);
    }
  }

  toBytes(): Uint8Array {
    const groups = this.best();
    const numbers = new Float64Array(GROUP_NUMBERS * groups.length);
    let at = 0;
    for (const { start, end, copies, signature } of groups) {
      numbers[at++] = start;
      numbers[at++] = end;
      numbers[at++] = copies;
      numbers[at++] = signature;
    }
    return viewBytes(numbers);
  }

  /** By copies, then by address. */
  best(): Group[] {
    const ranked = this.#groups.sort((a, b) => b.copies - a.copies || a.start - b.start);
    this.#groups = [];
    this.#bytes = 0;
    for (const { start, end, copies, signature } of ranked) {
      this.#append(start, Math.min(end, start + KEPT_BYTES - this.#bytes), copies, signature);
      if (this.#bytes < KEPT_BYTES) continue;
      this.worst = { copies, start: end };
      break;
    }
    return this.#groups;
  }

  add(start: number, end: number, copies: number, signature: number): void {
    const worst = this.worst;
    if (copies < worst.copies || (copies === worst.copies && start > worst.start)) return;
    this.#append(start, end, copies, signature);
    if (this.#bytes >= 2 * KEPT_BYTES) this.best();
  }

  #append(start: number, end: number, copies: number, signature: number): void {
    const last = this.#groups.at(-1);
    if (last?.end === start && last.copies === copies && last.signature === signature) {
      last.end = end;
    } else {
      this.#groups.push({ start, end, copies, signature });
    }
    this.#bytes += end - start;
  }
}

/** Up to `limit` passages that do not overlap, at their first occurrences, the most copied first. */
export function readPassages(
  bytes: CorpusBytes,
  plan: Plan,
  scratch: Scratch,
  limit: number,
): Passage[] {
  const frequent = new FrequentWindows();
  for (let part = 0; part < plan.partCount; part++) {
    frequent.addBytes(scratch.readAll(filePrefix('frequent', part)));
  }
  const reader = new PageReader(bytes, 64, new Uint8Array(128));
  const longerFirst = (a: Group, b: Group): number => b.end - b.start - (a.end - a.start);
  const chosen: Group[] = [];
  for (const group of frequent.best().sort((a, b) => b.copies - a.copies || longerFirst(a, b))) {
    if (chosen.length === limit) break;
    const start = boundaryFrom(bytes, reader, group.start, 1);
    const end = boundaryFrom(bytes, reader, group.end - bytes.width + plan.windowBytes, -1);
    if (start < end && chosen.every((other) => other.end <= start || end <= other.start)) {
      chosen.push({ ...group, start, end });
    }
  }
  return chosen.map(({ start, end, copies }) => ({
    ...toDocumentRange(bytes, start, end),
    copies,
  }));
}
