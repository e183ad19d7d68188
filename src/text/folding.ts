// Folding makes texts equal that a reader takes for the same. It ignores case, canonical and
// compatibility forms, invisible characters, accents on Latin and Greek letters, and Arabic and
// Hebrew vowel points. Marks that make another letter stay, composed, so that か is no part of が.
//
// Text is folded one cluster at a time: a code point, with the marks and others that attach to it.
// Most clusters are one code point, and go through a table that is learnt from the running engine.
import type { Span } from './sequence.js';

const INVISIBLE = /\p{Default_Ignorable_Code_Point}/gu;
/** Hebrew and Arabic points, and the tatweel. The hamza and madda, U+0653 to U+0655, make letters. */
const POINTS = /\u0640|(?=\p{Mn})[\u0591-\u0652\u0656-\u06ed\u08ca-\u08ff\ufb1e]/gu;
const ACCENTED = /([\p{Script=Latin}\p{Script=Greek}])\p{M}+/gu;
/** Accents of no one script, such as the stress marks of Russian. */
const ACCENTS = /(?=\p{M})[\u0300-\u036f\u1ab0-\u1aff\u1dc0-\u1dff\u20d0-\u20ff\ufe20-\ufe2f]/gu;
/** Marks, and the Hangul and Kirat Rai letters that compose with the letter before them. */
const ATTACHING = /^[\p{M}\u1161-\u1175\u11a8-\u11c2\u{16d67}]/u;
const NOT_ASCII = /[^\0-\x7f]/;
const STROKED = 'øłđħŧё';
const UNSTROKED = 'oldhtе';
const MOST_CACHED_CLUSTERS = 4096;
const LONGEST_CACHED_CLUSTER = 8;

/** From `foldCodePoint`: it belongs to the cluster before it. */
export const ATTACHES = -1;
/** From `foldCodePoint`: it starts a cluster, and folds to several code points. */
const EXPANDS = -2;

/** `foldCodePoint` by pages of 256 code points, with 0 where it has not been asked yet. */
const pages: (Int32Array | undefined)[] = [];
let clusters: Map<string, string> | undefined;

/** The definition of folding. All else in this file is a quicker way to the same result. */
function foldByRules(text: string): string {
  const bare = text
    .replace(INVISIBLE, '')
    .normalize('NFKD')
    .replace(POINTS, '')
    .replace(ACCENTED, '$1')
    // The iota subscript is an accent here, but its upper case is a letter.
    .replaceAll('\u0345', '');
  // The round trip takes ẞ and ß to ss, and ı to i.
  const lower = bare.toLowerCase().toUpperCase().toLowerCase().replaceAll('ς', 'σ');
  return lower
    .normalize('NFC')
    .replace(ACCENTS, '')
    .replace(/[øłđħŧё]/g, (letter) => UNSTROKED[STROKED.indexOf(letter)])
    .normalize('NFC');
}

function learn(codePoint: number): number {
  const character = String.fromCodePoint(codePoint);
  const folded = foldByRules(character);
  if (folded === '' || ATTACHING.test(character.normalize('NFKD'))) return ATTACHES;
  return [...folded].length === 1 ? (folded.codePointAt(0) as number) : EXPANDS;
}

/**
 * What a code point folds to when nothing attaches to it, or else `ATTACHES` or `EXPANDS`. O(1).
 * @example foldCodePoint(0xc9); // => 0x65
 */
export function foldCodePoint(codePoint: number): number {
  if (codePoint < 0x80) return (codePoint - 0x41) >>> 0 < 26 ? codePoint | 0x20 : codePoint;
  pages[codePoint >> 8] ??= new Int32Array(256);
  const page = pages[codePoint >> 8] as Int32Array;
  page[codePoint & 255] ||= learn(codePoint);
  return page[codePoint & 255];
}

function foldCluster(cluster: string): string {
  if (cluster.length > LONGEST_CACHED_CLUSTER) return foldByRules(cluster);
  if (!clusters || clusters.size > MOST_CACHED_CLUSTERS) clusters = new Map();
  let folded = clusters.get(cluster);
  if (folded === undefined) {
    folded = foldByRules(cluster);
    clusters.set(cluster, folded);
  }
  return folded;
}

/** Calls `visit` for each cluster that folding may change, in order. */
function forEachChange(
  text: string,
  visit: (start: number, end: number, folded: string) => void,
): void {
  for (let start = 0, end = 0; start < text.length; start = end) {
    const codePoint = text.codePointAt(start) as number;
    const firstEnd = start + (codePoint > 0xffff ? 2 : 1);
    for (end = firstEnd; end < text.length; ) {
      const next = text.codePointAt(end) as number;
      if (foldCodePoint(next) !== ATTACHES) break;
      end += next > 0xffff ? 2 : 1;
    }
    const folded = foldCodePoint(codePoint);
    if (folded < 0 || end > firstEnd) visit(start, end, foldCluster(text.slice(start, end)));
    else if (folded !== codePoint) visit(start, end, String.fromCodePoint(folded));
  }
}

/**
 * The folded text. O(n) time.
 * @example foldText('Crème Straße'); // => 'creme strasse'
 */
export function foldText(text: string): string {
  if (!NOT_ASCII.test(text)) return text.toLowerCase();
  let result = '';
  let copied = 0;
  forEachChange(text, (start, end, folded) => {
    result += text.slice(copied, start) + folded;
    copied = end;
  });
  return result + text.slice(copied);
}

/**
 * Maps spans of `foldText(text)` back to `text`. They must be in order, not empty, and not overlap.
 * Each grows to whole clusters, so two results may overlap. O(n) time.
 * @example unfoldSpans('Maße', [{ start: 3, end: 5 }]); // => [{ start: 2, end: 4 }]
 */
export function unfoldSpans(text: string, spans: readonly Span[]): Span[] {
  if (!NOT_ASCII.test(text)) return [...spans];
  // The first and the last folded unit of each span, replaced in turn by the offsets in `text`.
  const edges = spans.flatMap(({ start, end }) => [start, end - 1]);
  let next = 0;
  /** How far an offset in `text` is ahead of its folded offset. */
  let shift = 0;
  const mapUnchangedUpTo = (end: number): void => {
    for (; next < edges.length && edges[next] + shift < end; next++) {
      edges[next] += shift + (next & 1);
    }
  };
  forEachChange(text, (start, end, folded) => {
    mapUnchangedUpTo(start);
    const foldedEnd = start - shift + folded.length;
    for (; next < edges.length && edges[next] < foldedEnd; next++) {
      edges[next] = next & 1 ? visibleEnd(text, start, end) : start;
    }
    shift = end - foldedEnd;
  });
  mapUnchangedUpTo(text.length);
  return spans.map((_, index) => ({ start: edges[2 * index], end: edges[2 * index + 1] }));
}

/** The end of a cluster without the format characters, such as a soft hyphen, that trail it. */
function visibleEnd(text: string, start: number, end: number): number {
  let visible = end;
  while (visible > start + 1 && /\p{Cf}/u.test(text[visible - 1])) visible--;
  return visible;
}
