// Runs a term on a corpus by the cheapest way open to it: the suffix arrays alone, a scan around the
// places that they give, or a scan of everything.
import type { Corpus, Piece } from '../corpus.js';
import { MAX_LOOKUP_LENGTH } from '../shard/sets.js';
import { countOf, type Spelling } from '../shard/suffix-index.js';
import { type CorpusHit, MAX_CHARACTER_BYTES, scanRanges } from './blocks.js';
import { countExact, exactPlaces, sortedPositions } from './exact.js';
import { mergeRanges } from './merge.js';
import {
  candidateRanges,
  cutsByShard,
  firstCrossingStart,
  wholeDocuments,
} from './plan/candidates.js';
import { type Costs, costsOf, Planner } from './plan/planner.js';
import type { Term } from './terms/term.js';

// In the time to scan one symbol: to list one match from a suffix array, and to open a document.
const LISTING_COST = 100;
const OPENING_COST = 500;

export interface RunOptions {
  /** The caller takes no more than this many matches, and does not mind which. */
  limit?: number;
  /** The caller needs only one match in each document, though it may get more. */
  onePerDocument?: boolean;
  costs?: Costs;
}

/** The matches of a term of sets that start in a cut piece and end past its seam. */
function crossingSeam(corpus: Corpus, term: Term, cut: Piece): CorpusHit[] {
  const characters = term.sets?.length ?? 0;
  const seam = cut.offset + cut.length;
  const start = firstCrossingStart(cut, characters);
  const range = { document: cut.document, start, end: seam + characters * MAX_CHARACTER_BYTES };
  const hits = [...scanRanges(corpus, term.createScanner(), [range], false)];
  return hits.filter((hit) => hit.start < seam && hit.end > seam);
}

function* placesOf(
  corpus: Corpus,
  shardIndex: number,
  spelling: Spelling,
  limit: number,
): Generator<CorpusHit> {
  for (const position of sortedPositions(corpus.shards[shardIndex], spelling, limit)) {
    const { document, start } = corpus.placeOf(shardIndex, position);
    yield { document, start, end: start + spelling.length };
  }
}

/** Whether reading each document up to its first match is surely no slower than listing all. */
function isEverywhere(corpus: Corpus, count: number): boolean {
  return count * LISTING_COST > corpus.length + corpus.documentCount * OPENING_COST;
}

function* scanFor(
  corpus: Corpus,
  term: Term,
  planner: Planner,
  onePerDocument: boolean,
): Generator<CorpusHit> {
  const plan = term.narrow(planner);
  const ranges = plan ? candidateRanges(corpus, plan) : wholeDocuments(corpus);
  yield* scanRanges(corpus, term.createScanner(), ranges, onePerDocument);
}

/** The matches by document, then by start, in stored offsets. */
export function* runTerm(corpus: Corpus, term: Term, options: RunOptions): Generator<CorpusHit> {
  const { limit = Infinity, onePerDocument = false, costs = costsOf(corpus) } = options;
  // A short exact pattern may be so common that listing its places is the slow way to its documents.
  if (term.exact && (!onePerDocument || term.exact.length > MAX_LOOKUP_LENGTH)) {
    for (const { document, start } of exactPlaces(corpus, term.exact, limit)) {
      yield { document, start, end: start + term.exact.length };
    }
    return;
  }
  const planner = new Planner(corpus, costs);
  const spellings = term.sets && planner.spellingsOf(term.sets);
  if (!spellings) return yield* scanFor(corpus, term, planner, onePerDocument);
  if (onePerDocument && isEverywhere(corpus, countOf(spellings.flat()))) {
    return yield* scanRanges(corpus, term.createScanner(), wholeDocuments(corpus), true);
  }
  const cuts = cutsByShard(corpus);
  for (const [shardIndex, inShard] of spellings.entries()) {
    const needed = onePerDocument && corpus.shards[shardIndex].pieceCount === 1 ? 1 : limit;
    yield* mergeRanges(inShard.map((spelling) => placesOf(corpus, shardIndex, spelling, needed)));
    const cut = cuts.get(shardIndex);
    if (cut) yield* crossingSeam(corpus, term, cut);
  }
}

/** The number of matches. It may stop counting at the limit. */
export function countTerm(corpus: Corpus, term: Term, options: RunOptions): number {
  const { limit = Infinity, costs = costsOf(corpus) } = options;
  if (term.exact) return countExact(corpus, term.exact);
  const planner = new Planner(corpus, costs);
  const spellings = term.sets && planner.spellingsOf(term.sets);
  let count = 0;
  if (spellings) {
    count = countOf(spellings.flat());
    for (const cut of corpus.cutPieces) count += crossingSeam(corpus, term, cut).length;
    return count;
  }
  const hits = scanFor(corpus, term, planner, false);
  while (count < limit && !hits.next().done) count++;
  return count;
}
