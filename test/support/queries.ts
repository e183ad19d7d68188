// Generated rich queries, and their answers by the plainest means.

import { RegexMatcher } from '../../src/match/regex/regex-matcher.js';
import type { Hits } from '../../src/search/query/hits.js';
import { type Term, toMatch } from '../../src/search/query/terms/term.js';
import { utf8Length } from '../../src/text/utf8.js';
import { mutate, naiveErrors, naiveMismatches, toOffsets } from './approximate.js';
import { nativeSpans, randomRegExp } from './expressions.js';
import { randomString } from './texts.js';

type Random = (bound: number) => number;

const BASES = { A: 'A', C: 'C', G: 'G', T: 'TU', R: 'AG', Y: 'CTU', N: 'ACGTU' };
const COMPLEMENTS = { A: 'T', C: 'G', G: 'C', T: 'A', R: 'Y', Y: 'R', N: 'N', '?': '?' };

const likeCases = new Map<string, RegExp>();

function isSameIgnoringCase(left: string, right: string): boolean {
  if (!likeCases.has(left)) {
    likeCases.set(left, new RegExp(`\\u{${left.codePointAt(0)?.toString(16)}}`, 'iu'));
  }
  return (likeCases.get(left) as RegExp).test(right);
}

function naiveInText(text: string, query: string | RegExp, options) {
  if (query instanceof RegExp) {
    const addsCase = options.ignoreCase && !query.ignoreCase;
    const regex = new RegExp(query.source, query.flags + (addsCase ? 'i' : ''));
    // Repeats around groups can take the native engine for ever on texts this long. The matcher
    // stands in there; its own tests hold it to the native engine on short texts.
    const mayExplode = /\)[^()]*\)[*+{]/.test(regex.source);
    return mayExplode ? new RegexMatcher(regex).findAll(text) : nativeSpans(text, regex);
  }
  const isSame = options.ignoreCase ? isSameIgnoringCase : Object.is;
  const accepts = (wanted: string, found: string) =>
    wanted === options.wildcard ||
    (options.iupac ? [...BASES[wanted]] : [wanted]).some((letter) => isSame(letter, found));
  const onStrand = (pattern: string[], strand: string) => {
    const found =
      options.maxErrors === undefined
        ? naiveMismatches([...text], pattern, options.maxMismatches ?? 0, accepts)
        : naiveErrors([...text], pattern, options.maxErrors, accepts);
    return toOffsets(found, [...text]).map(({ start, end, errors }) => ({
      start,
      end,
      ...((options.maxErrors ?? options.maxMismatches) === undefined ? {} : { errors }),
      ...(options.bothStrands ? { strand } : {}),
    }));
  };
  const matches = onStrand([...query], '+');
  if (!options.bothStrands) return matches;
  const minus = onStrand([...query].map((base) => COMPLEMENTS[base]).reverse(), '-');
  return [...matches, ...minus].sort((a, b) => a.start - b.start || a.end - b.end);
}

/** In UTF-16 offsets. For DNA, give `ignoreCase`. */
export function naiveLocate(documents: string[], query: string | RegExp, options = {}) {
  return documents.flatMap((text, document) =>
    naiveInText(text, query, options).map((match) => ({ document, ...match })),
  );
}

/** From UTF-16 offsets to those that an index stores. */
export function inBytes(documents, matches) {
  return matches.map((match) => ({
    ...match,
    start: utf8Length(documents[match.document].slice(0, match.start)),
    end: utf8Length(documents[match.document].slice(0, match.end)),
  }));
}

/** A pattern that is near some part of `text`, with any options that combine. */
export function randomPattern(random: Random, text: string, letters: string) {
  const characters = [...text];
  const start = random(characters.length);
  const part = characters.slice(start, start + 1 + random(8)).join('');
  const options: Record<string, unknown> = {};
  if (random(3) === 0) options.wildcard = '?';
  const query = mutate(part, options.wildcard ? '?' : letters, random(3), random) || 'A';
  if (random(2) === 0) options.ignoreCase = true;
  const tolerance = random(3);
  if (tolerance === 0) options.maxMismatches = random(3);
  if (tolerance === 1) options.maxErrors = random(Math.min([...query].length, 4));
  return { query, options };
}

export function randomTextQuery(random: Random, text: string, letters: string) {
  if (random(2) === 0) return randomPattern(random, text, letters);
  return { query: randomRegExp(random, 3), options: random(4) === 0 ? { ignoreCase: true } : {} };
}

export function randomDnaQuery(random: Random, text: string) {
  const { query, options } = randomPattern(random, text.toUpperCase(), 'ACGTRYN');
  return { query, options: { ...options, bothStrands: random(3) > 0, iupac: random(2) === 0 } };
}

export function randomDocuments(random: Random, letters: string, longest: number): string[] {
  return Array.from({ length: 1 + random(4) }, () =>
    randomString(letters, random(4) === 0 ? random(3) : random(longest), random(1e9)),
  );
}

/** The matches in batches of hits, as objects. */
export function matchesOf(batches: Iterable<Hits>, terms: Term[]) {
  const matches = [];
  for (const hits of batches) {
    for (let at = 0; at < hits.length; at++) matches.push(toMatch(hits, at, terms));
  }
  return matches;
}
