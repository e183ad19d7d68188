// What the indexes in test/fixtures/v2 were built from, and how.
import { randomString } from './texts.js';

export const LONG_TEXT = randomString('aaab ñ😀\n', 45_000, 1);
export const GENOME = `${randomString('ACGT', 5000, 2)}NNNNacgtGGCA`;

export const FIXTURE_FILES = {
  'a.txt': 'mississippi\nмир 😀 miss\n',
  'b.jsonl': '{"text":"a miss\\u0000\\ud800"}\n\n{"text":""}\n',
  'a.bin': Uint8Array.from({ length: 512 }, (_, at) => at % 256),
  'b.bin': Uint8Array.of(0, 255, 0),
  'a.fa': `>one\n${GENOME}\n>two\ntggc\n`,
  'long.txt': LONG_TEXT,
};

/** By name, the arguments of each `suffixkit index --compact -o NAME`. */
export const FIXTURE_BUILDS = {
  'text.sfx': [['a.txt', 'b.jsonl']],
  'bytes.sfx': [['a.bin', 'b.bin', '--format', 'bytes']],
  'dna.sfx': [['a.fa']],
  'shards.sfx': [
    ['long.txt', '--shard-size', '65K'],
    ['a.txt', '--append'],
  ],
};
