import type { SymbolWidth } from './sequence.js';

/** What an index holds. The order is part of the shard format. */
export const KINDS = ['text', 'bytes', 'u16', 'u32', 'dna'] as const;

/** `text` is UTF-8; `dna` is ASCII that matches whatever its case; the rest are plain numbers. */
export type Kind = (typeof KINDS)[number];

export function widthOfKind(kind: Kind): SymbolWidth {
  if (kind === 'u32') return 4;
  return kind === 'u16' ? 2 : 1;
}

/** Whether the documents of this kind reach users as strings. */
export function isStringKind(kind: Kind): boolean {
  return kind === 'text' || kind === 'dna';
}

/** DNA and tokens have none: each of their documents is one line. */
export function hasLines(kind: Kind): boolean {
  return kind === 'text' || kind === 'bytes';
}

/** The symbols below this have case. Bytes may be in any encoding, so among them only ASCII does. */
export function casedBelow(kind: Kind): number {
  return kind === 'text' ? Number.POSITIVE_INFINITY : 0x80;
}
