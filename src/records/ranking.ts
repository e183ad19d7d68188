// Finds the records that hold every term, and puts the best first. Each term narrows the hits of
// the terms before it, through the suffix array or by scanning those hits, whichever is less work.
import type { Field } from './fields.js';
import type { Entry, Partition } from './partition.js';
import {
  Edge,
  edgeAfter,
  edgeBefore,
  type Match,
  matchAt,
  type Query,
  type Seed,
  scan,
  type Term,
} from './term.js';

/** What a term earns, before its field's weight, by how much of the field it is. */
const POINTS = { field: 8, word: 4, wordStart: 2, inside: 1 };
/** A scan passes about this many units of text in the time that one occurrence is looked at. */
const UNITS_PER_OCCURRENCE = 32;

interface Quality {
  errors: number;
  points: number;
  /** Of the value that matched. A match says more about a short one. */
  length: number;
}

/** A record, with the sum over its terms. */
export interface Hit extends Quality {
  entry: Entry;
}

interface Candidate extends Hit {
  /** How many terms the sum has. */
  termCount: number;
  /** The best match so far of the next term. It has no points while there is none. */
  best: Quality;
}

function compareQualities(a: Quality, b: Quality): number {
  return a.errors - b.errors || b.points - a.points || a.length - b.length;
}

function compareHits(a: Hit, b: Hit): number {
  return compareQualities(a, b) || a.entry.order - b.entry.order;
}

class PartitionSearch {
  private readonly partition: Partition;
  private readonly fields: readonly Field[];
  private readonly query: Query;
  private readonly bySlot: (Candidate | undefined)[];
  private readonly match: Match = { start: 0, end: 0, errors: 0 };
  private readonly quality: Quality = { errors: 0, points: 0, length: 0 };
  /** The candidates that have the current term. */
  private found: Candidate[] = [];
  private termCount = 0;

  constructor(partition: Partition, fields: readonly Field[], query: Query) {
    this.partition = partition;
    this.fields = fields;
    this.query = query;
    this.bySlot = new Array(partition.entries.length);
  }

  run(): Hit[] {
    for (const term of this.query.terms) {
      const candidates = this.found;
      this.found = [];
      for (const seed of term.seeds) this.findSeed(term, seed, candidates);
      if (this.found.length === 0) break;
      this.termCount++;
      for (const candidate of this.found) {
        candidate.termCount++;
        candidate.errors += candidate.best.errors;
        candidate.points += candidate.best.points;
        candidate.length += candidate.best.length;
        candidate.best.points = 0;
      }
    }
    return this.found;
  }

  private findSeed(term: Term, seed: Seed, candidates: Candidate[]): void {
    const { partition } = this;
    const { text, sortedLength } = partition;
    const visit = (position: number): void => this.visit(term, seed, position);
    const { first, end } = partition.intervalOf(seed.text);
    const lookUpWork = (end - first) * UNITS_PER_OCCURRENCE + text.length - sortedLength;
    const scanWork = candidates.length * (text.length / this.bySlot.length + UNITS_PER_OCCURRENCE);
    if (this.termCount > 0 && scanWork < lookUpWork) {
      for (const { entry } of candidates) {
        scan(
          text,
          partition.startOf(entry.slot),
          partition.startOf(entry.slot + 1),
          seed.text,
          visit,
        );
      }
    } else {
      for (let rank = first; rank < end; rank++) this.visit(term, seed, partition.suffixAt(rank));
      scan(text, sortedLength, text.length, seed.text, visit);
    }
  }

  private visit(term: Term, seed: Seed, position: number): void {
    const { partition, match, quality } = this;
    if (!matchAt(partition.text, position, term, seed, match)) return;
    const value = partition.valueAt(position);
    const slot = partition.valueSlots[value];
    const candidate = this.bySlot[slot] ?? this.admit(slot);
    if (candidate?.termCount !== this.termCount) return;

    const start = partition.valueStarts[value];
    quality.errors = match.errors;
    quality.length = partition.valueStarts[value + 1] - 1 - start;
    quality.points =
      this.fields[partition.valueFields[value]].weight * this.pointsIn(start, quality.length);
    const { best } = candidate;
    if (best.points === 0) this.found.push(candidate);
    else if (compareQualities(quality, best) >= 0) return;
    best.errors = quality.errors;
    best.points = quality.points;
    best.length = quality.length;
  }

  /** Only the first term makes candidates, and not of removed records. */
  private admit(slot: number): Candidate | undefined {
    const entry = this.partition.entries[slot];
    if (!entry || this.termCount > 0) return undefined;
    const best: Quality = { errors: 0, points: 0, length: 0 };
    this.bySlot[slot] = { entry, errors: 0, points: 0, length: 0, termCount: 0, best };
    return this.bySlot[slot];
  }

  /** Of the current match, in its value. A value that is the whole query is whole for each term. */
  private pointsIn(valueStart: number, valueLength: number): number {
    const { text } = this.partition;
    const whole = this.query.text;
    const before = edgeBefore(text, this.match.start);
    if (before === Edge.none) return POINTS.inside;
    const after = edgeAfter(text, this.match.end);
    if (after === Edge.none) return POINTS.wordStart;
    const isWhole =
      (before === Edge.value && after === Edge.value) ||
      (valueLength === whole.length && text.startsWith(whole, valueStart));
    return isWhole ? POINTS.field : POINTS.word;
  }
}

/** The best `limit` hits, in order. */
export function rank(
  partitions: Iterable<Partition>,
  fields: readonly Field[],
  query: Query,
  limit: number,
): Hit[] {
  const hits: Hit[] = [];
  /** The last of the best, as of when the others were last dropped. */
  let worst: Hit | undefined;
  for (const partition of partitions) {
    for (const hit of new PartitionSearch(partition, fields, query).run()) {
      if (worst && compareHits(hit, worst) > 0) continue;
      if (hits.push(hit) <= 2 * limit) continue;
      hits.sort(compareHits).length = limit;
      worst = hits.at(-1);
    }
  }
  return hits.sort(compareHits).slice(0, limit);
}

/** Falls as the rank does. A hit with errors is scaled to below the least that an exact one earns. */
export function scoreOf({ errors, points }: Hit, fields: readonly Field[]): number {
  if (errors === 0) return points;
  const least = Math.min(...fields.map(({ weight }) => weight));
  return least / (errors + least / (least + points));
}
