import type { Hits } from '../../../search/query/hits.js';
import { FirstInLine } from '../../../search/query/lines.js';
import { ByteWindow } from './byte-window.js';
import type { ScanListener } from './scan-inputs.js';

/** Hands `take` the first match of each line, or of each group of terms in it. */
export function firstInLines(
  groups: number[] | undefined,
  take: (hits: Hits) => boolean,
): ScanListener {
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
