import {
  checkChoice,
  checkFlag,
  checkInteger,
  checkOptions,
  describe,
} from '../../base/arguments.js';
import { Corpus } from '../../search/corpus.js';
import { ShardCutter } from '../../search/shard/draft/shard-cutter.js';
import { sortShard } from '../../search/shard/plain/build-shard.js';
import { Shard } from '../../search/shard/shard.js';
import { corpusOf, SubstringIndex } from '../../search/substring-index.js';
import { isSymbols, toElements, widthOf } from '../../text/sequence.js';
import {
  DEFAULT_MIN_LENGTH,
  MATCH_MODES,
  MatchFinder,
  type MatchSettings,
  type MaximalMatch,
} from './match-finder.js';

const SHARD_BYTES = 2 ** 27;

/** One or several DNA sequences, as strings or ASCII bytes, in either case. */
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
    if (reference.kind === 'dna') return corpusOf(reference);
    throw new TypeError(
      `reference must be an index of FASTA or FASTQ, not of ${reference.kind}; or pass the sequences themselves`,
    );
  }
  const shards: Shard[] = [];
  const cutter = new ShardCutter('dna', SHARD_BYTES, (draft) => {
    shards.push(Shard.fromContent(sortShard(draft)));
  });
  for (const letters of checkSequences('reference', reference)) {
    cutter.begin({});
    cutter.write(letters);
    cutter.end();
  }
  cutter.finish();
  return new Corpus('dna', shards);
}

/**
 * The maximal exact matches between a reference and some queries, as MUMmer finds them. Only A, C,
 * G and T match. The reference is indexed in linear time, unless it is an index already. The search
 * is near linear in the queries for each shard; mode `max` also costs the total length of its matches.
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
