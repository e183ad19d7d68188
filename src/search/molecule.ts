import { classifyMolecule, type Molecule, SAMPLED_LETTERS } from '../text/molecule.js';
import type { Corpus } from './corpus.js';
import { countExact } from './query/exact.js';

const SAMPLED_DOCUMENTS = 16;

const known: WeakMap<Corpus, Molecule> = /* @__PURE__ */ new WeakMap();

function classify(corpus: Corpus): Molecule {
  const length = Math.min(corpus.documentCount, SAMPLED_DOCUMENTS);
  const step = (corpus.documentCount - 1) / Math.max(length - 1, 1);
  const samples = Array.from(
    { length },
    (_, at) => corpus.read(Math.round(at * step), 0, SAMPLED_LETTERS) as Uint8Array,
  );
  return classifyMolecule(samples, (letter) => countExact(corpus, Uint8Array.of(letter)) > 0);
}

/**
 * What a corpus of sequences holds, and undefined for any other kind. It is worked out from the
 * text at the cost of a count or two, so it needs nothing of the stored format.
 */
export function moleculeOf(corpus: Corpus): Molecule | undefined {
  if (corpus.kind !== 'dna') return undefined;
  if (!known.has(corpus)) known.set(corpus, classify(corpus));
  return known.get(corpus);
}
