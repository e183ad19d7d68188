// The reference of a comparison, as DNA.
import { Corpus } from '../../search/corpus.js';
import { moleculeOf } from '../../search/molecule.js';
import { ShardCutter } from '../../search/shard/draft/shard-cutter.js';
import { sortShard } from '../../search/shard/plain/build-shard.js';
import { Shard } from '../../search/shard/shard.js';
import { toUpperCase } from '../../search/shard/soft-mask.js';
import { respell } from '../../text/molecule.js';

const SHARD_BYTES = 2 ** 27;

/** Indexes the sequences in memory, with T for U. */
export function indexAsDna(sequences: Iterable<Uint8Array>): Corpus {
  const shards: Shard[] = [];
  const cutter = new ShardCutter('dna', SHARD_BYTES, (draft) => {
    shards.push(Shard.fromContent(sortShard(draft)));
  });
  for (const letters of sequences) {
    cutter.begin({});
    cutter.write(respell(toUpperCase(letters), 'dna'));
    cutter.end();
  }
  cutter.finish();
  return new Corpus('dna', shards);
}

export function notBases(name: string): RangeError {
  return new RangeError(
    `${name} holds protein, and maximal matches are found in DNA and RNA; common and align compare proteins`,
  );
}

function* sequencesOf(corpus: Corpus): Generator<Uint8Array> {
  for (let document = 0; document < corpus.documentCount; document++) {
    yield corpus.read(document, 0, Number.POSITIVE_INFINITY) as Uint8Array;
  }
}

/** `corpus` itself, unless it holds RNA. An error calls it `name`. */
export function asDna(name: string, corpus: Corpus): Corpus {
  const molecule = moleculeOf(corpus);
  if (molecule === 'protein') throw notBases(name);
  return molecule === 'dna' ? corpus : indexAsDna(sequencesOf(corpus));
}
