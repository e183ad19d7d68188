// Finds where a query matches one record, in the record's own text. This is done only for the
// results that are returned, so the index keeps no offsets.
import { foldText, unfoldSpans } from '../text/folding.js';
import { mergeSpans } from '../text/merge-spans.js';
import type { Span } from '../text/sequence.js';
import { type Field, isTextual, valueAt } from './fields.js';
import { SEPARATOR } from './partition.js';
import { type Match, matchAt, scan, type Term } from './term.js';

/** A match in a field. */
export interface FieldSpan extends Span {
  /** Which element it is in. Only a field that is an array has this. */
  index?: number;
}

interface Target {
  name: string;
  index: number | undefined;
  original: string;
  /** With a separator at each end. */
  folded: string;
  /** In the folded text, not counting the first separator. */
  spans: Span[];
}

function targetsOf(record: object, fields: readonly Field[]): Target[] {
  const targets: Target[] = [];
  for (const field of fields) {
    const add = (value: unknown, index?: number): void => {
      if (!isTextual(value)) return;
      const original = String(value);
      const folded = SEPARATOR + foldText(original) + SEPARATOR;
      targets.push({ name: field.name, index, original, folded, spans: [] });
    };
    const found = valueAt(record, field);
    if (Array.isArray(found)) found.forEach(add);
    else add(found);
  }
  return targets;
}

/** Marks only the term's matches with the fewest errors: near misses of an exact one are noise. */
function markTerm(targets: Target[], term: Term): void {
  const match: Match = { start: 0, end: 0, errors: 0 };
  let fewest = term.maxErrors;
  let marks: [Target, Span][] = [];
  for (const target of targets) {
    const { folded } = target;
    for (const seed of term.seeds) {
      scan(folded, 0, folded.length, seed.text, (position) => {
        if (!matchAt(folded, position, term, seed, match) || match.errors > fewest) return;
        if (match.errors < fewest) marks = [];
        fewest = match.errors;
        marks.push([target, { start: match.start - 1, end: match.end - 1 }]);
      });
    }
  }
  for (const [target, span] of marks) target.spans.push(span);
}

/** The merged spans of each field that has any. Linear in the record's length for each term. */
export function highlight(
  record: object,
  fields: readonly Field[],
  terms: readonly Term[],
): Record<string, FieldSpan[]> {
  const targets = targetsOf(record, fields);
  for (const term of terms) markTerm(targets, term);
  const byField = new Map<string, FieldSpan[]>();
  for (const { name, index, original, spans } of targets) {
    if (spans.length === 0) continue;
    const all = byField.get(name) ?? [];
    byField.set(name, all);
    for (const span of mergeSpans(unfoldSpans(original, mergeSpans(spans)))) {
      all.push(index === undefined ? span : { ...span, index });
    }
  }
  return Object.fromEntries(byField);
}
