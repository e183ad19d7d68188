// Counts the matches in documents as they pass by.
import type { Hits } from '../../../search/query/hits.js';
import { FirstInLine } from '../../../search/query/lines.js';
import type { Compiled, PatternFlags } from '../compile-patterns.js';
import { lineGroupsOf } from '../scope.js';
import { ByteWindow } from './byte-window.js';
import type { ScanListener } from './scan-sink.js';

/** Hands `take` the first match of each line, or of each group of terms in it. */
function firstInLines(groups: number[] | undefined, take: (hits: Hits) => boolean): ScanListener {
  const selector = new FirstInLine(groups);
  const window = new ByteWindow();
  const text = { view: window.read.bind(window) };
  let settled = 0;
  return {
    begin(): void {
      selector.begin();
      window.clear();
      settled = 0;
    },
    text: (bytes: Uint8Array): void => window.append(bytes, settled),
    hits(hits: Hits, unsettled: number): boolean {
      selector.select(text, hits);
      settled = Math.min(unsettled, window.length);
      selector.pass(text, settled);
      return take(hits);
    },
  };
}

/** Adds to `counts`, which is by term. */
export function countingListener(
  compiled: Compiled,
  flags: PatternFlags,
  counts: Float64Array,
): ScanListener {
  const hits = (found: Hits): boolean => {
    for (let at = 0; at < found.length; at++) counts[found.terms[at]]++;
    return false;
  };
  return flags.lines ? firstInLines(lineGroupsOf(compiled, flags), hits) : { hits };
}
