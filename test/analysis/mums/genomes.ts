import { randomIntegers, randomString } from '../../support/texts.js';

export function reverseComplement(bases: string): string {
  return [...bases]
    .map((base) => 'TGCAtgca'['ACGTacgt'.indexOf(base)] ?? base)
    .reverse()
    .join('');
}

/** Records cut from one ancestor, with repeats, inversions, runs, other letters and lower case. */
export function relatedRecords(
  count: number,
  parts: number,
  ancestorLength: number,
  seed: number,
): string[] {
  const ancestor = randomString('ACGT', ancestorLength, 1);
  const random = randomIntegers(seed);
  const excerpt = () =>
    ancestor.slice(random(ancestorLength)).slice(0, 1 + random(Math.min(ancestorLength / 2, 300)));
  const makers = [
    excerpt,
    excerpt,
    () => reverseComplement(excerpt()),
    () => excerpt().toLowerCase(),
    () => 'NNNnRY'[random(6)].repeat(1 + random(25)),
    () => ['A', 'T', 'AC', 'CAG'][random(4)].repeat(random(20)),
    () => randomString('ACGT', random(10), random(1000)),
  ];
  return Array.from({ length: count }, () =>
    Array.from({ length: parts }, () => makers[random(makers.length)]()).join(''),
  );
}

export function toFasta(prefix: string, records: string[]): string {
  return records
    .map((bases, number) => `>${prefix}${number} a record\n${bases.replace(/.{70}/g, '$&\n')}\n`)
    .join('');
}
