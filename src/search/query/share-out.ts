// Shares a query's segments out as parts of about equal size, for threads or machines.
import type { Corpus } from '../corpus.js';
import { type CutRules, type Segment, splitSegment } from './segments.js';

/** How far a part may be cut: not within a segment, between documents, or anywhere that is safe. */
export type Cutting = 'segments' | 'documents' | CutRules;

function endsDocument(corpus: Corpus, segment: Segment): boolean {
  if (!('shardIndex' in segment)) return segment.end >= corpus.documentLength(segment.document);
  const { position, length } = corpus.pieceAtPosition(segment.shardIndex, segment.end - 1);
  return segment.end > position + length;
}

/** About `count` parts, or as many as there are segments. With `documents`, none shares a document. */
export function shareOut(
  corpus: Corpus,
  segments: Iterable<Segment>,
  count: number,
  cutting: Cutting,
): Segment[][] {
  const size = cutting === 'segments' ? Infinity : Math.ceil(corpus.length / count);
  const rules = typeof cutting === 'string' ? undefined : cutting;
  const parts: Segment[][] = [];
  let isOpen = false;
  for (const whole of segments) {
    for (const segment of splitSegment(corpus, whole, size, rules)) {
      if (isOpen) parts[parts.length - 1].push(segment);
      else parts.push([segment]);
      isOpen = cutting === 'documents' && !endsDocument(corpus, segment);
    }
  }
  return parts;
}
