// Maximal unique and maximal exact matches, as in MUMmer (Delcher and others, 1999). Seeds of the
// query are looked up in the reference's suffix array, and extended both ways until a base differs.
import {
  checkChoice,
  checkFlag,
  checkInteger,
  checkOptions,
  describe,
} from '../../base/arguments.js';
import type { Corpus } from '../../search/corpus.js';
import { corpusOf, SubstringIndex } from '../../search/substring-index.js';
import { isSymbols, toElements, widthOf } from '../../text/sequence.js';
import {
  DEFAULT_MIN_LENGTH,
  MATCH_MODES,
  MatchFinder,
  type MatchSettings,
  type MaximalMatch,
} from './match-finder.js';
import { asDna, indexAsDna } from './reference.js';

/** One or several DNA or RNA sequences, as strings or ASCII bytes, in either case. */
type DnaSequences = string | Uint8Array | readonly (string | Uint8Array)[];

export interface MaximalMatchOptions {
  /**
   * `reference`, the default: matches that are unique in the reference. `mum`: those that are also
   * unique in their strand of their query. `max`: all.
   */
  mode?: MatchSettings['mode'];
  /** 20 by default. */
  minLength?: number;
  /** Also match each query's reverse complement. */
  bothStrands?: boolean;
}

/** One byte for each UTF-16 unit, so that offsets stay as they are. */
function toLetters(name: string, sequence: unknown): Uint8Array {
  if (isSymbols(sequence) && widthOf(sequence) === 1) return sequence as Uint8Array;
  if (typeof sequence === 'string') {
    return toElements(sequence.replace(/[\u0100-\uffff]/g, 'N')) as Uint8Array;
  }
  throw new TypeError(`${name} must be a string or a Uint8Array, not ${describe(sequence)}`);
}

function checkSequences(name: string, sequences: unknown): Uint8Array[] {
  if (!Array.isArray(sequences)) return [toLetters(name, sequences)];
  return Array.from(sequences, (sequence, place) => toLetters(`${name}[${place}]`, sequence));
}

function toCorpus(reference: unknown): Corpus {
  if (reference instanceof SubstringIndex) {
    if (reference.kind === 'dna') return asDna('reference', corpusOf(reference));
    throw new TypeError(
      `reference must be an index of FASTA or FASTQ, not of ${reference.kind}; or pass the sequences themselves`,
    );
  }
  return indexAsDna(checkSequences('reference', reference));
}

/**
 * The maximal exact matches between a reference and some queries, as MUMmer finds them. Only A, C,
 * G and T or U match. The reference is indexed in linear time, unless it is an index already. The search
 * is near linear in the queries for each shard; mode `max` also costs the total length of its matches.
 *
 * @example
 * const [match] = maximalMatches('TTGATTACAGG', 'CCGATTACACC', { minLength: 5 });
 * [match.referenceStart, match.queryStart, match.length]; // => [2, 2, 7]
 */
export function maximalMatches(
  reference: DnaSequences | SubstringIndex,
  queries: DnaSequences,
  options?: MaximalMatchOptions,
): MaximalMatch[] {
  const given = checkOptions(options, ['mode', 'minLength', 'bothStrands']);
  const settings: MatchSettings = {
    mode: checkChoice('mode', given.mode ?? 'reference', MATCH_MODES),
    minLength: checkInteger('minLength', given.minLength ?? DEFAULT_MIN_LENGTH, 1),
    bothStrands: checkFlag('bothStrands', given.bothStrands),
  };
  const letters = checkSequences('queries', queries);
  const found: MaximalMatch[] = [];
  const finder = new MatchFinder(toCorpus(reference), settings, (_query, _strand, matches) => {
    for (const match of matches) found.push(match);
  });
  for (const query of letters) finder.add(query);
  finder.flush();
  return found;
}
