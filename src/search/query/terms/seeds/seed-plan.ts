// An index of the patterns, for a batch that is too large to look up one pattern at a time.
//
// A *seed* is the start of a text that some fragment of a pattern could match. All the seeds go in a
// hash table, and the text passes through it once. Symbols are merged into at most 32 letters, and
// in DNA into 4 for the seeds. Merging only adds candidates, and each is confirmed on the symbols.
import { countBits } from '../../../../arrays/bits.js';
import { compileKernel } from '../../../../base/kernel.js';
import { binary } from '../../../../generated/seeds.js';
import { SymbolMap } from '../../../../match/symbol-map.js';
import { cutFragments, type Fragment } from '../../plan/cut-fragments.js';
import type { Shape } from '../term.js';

const MOST_LETTERS = 32;
/** Seeds come from this much of a pattern's start, which is within as many errors as the whole. */
export const SEEDED_LENGTH = 1023;
const FEWEST_PATTERNS = 4;
const MOST_PATTERNS = 2 ** 22;
const MOST_SEEDS_EACH = 2 ** 12;
/** They take 24 bytes each while the table is built. */
const MOST_SEEDS = 2 ** 25;
const LONGEST_SEED = 16;

// In nanoseconds: to test one position, to compare one candidate, and to store one seed.
const PASS_COST = 1.5;
const COMPARE_COSTS = { mismatches: 25, edits: 80 };
const SEED_COST = 80;
/** The length of the text is not known, and the table is sized for one like this. */
const USUAL_LENGTH = 2 ** 26;

export interface SeededPattern extends Shape {
  /** Its place in the list that was planned. */
  number: number;
  seedLength: number;
  fragments: Fragment[];
}

export interface SeedPlan {
  /** 0 for a symbol that no pattern names. */
  letterOf: SymbolMap;
  letterCount: number;
  /** Seeds are spelt in the letters masked by this. */
  letterMask: number;
  patterns: SeededPattern[];
  /** About how many seeds they have. */
  seedCount: number;
  /** For a symbol of the text, in nanoseconds. */
  cost: number;
}

type Letters = Omit<SeedPlan, 'patterns' | 'seedCount' | 'cost'>;

/** Symbols that always stand together, such as the cases of a letter, become one letter. */
function chooseLetters(shapes: readonly Shape[]): Letters {
  const sets = new Map<number | string, { members: readonly number[]; uses: number }>();
  for (const { template } of shapes.slice(0, MOST_PATTERNS)) {
    for (const members of template) {
      if (!members) continue;
      const key = members.length === 1 ? members[0] : members.join();
      const known = sets.get(key);
      if (known) known.uses++;
      else sets.set(key, { members, uses: 1 });
    }
  }
  const symbols = new Map<number, { signature: string; uses: number }>();
  for (const [key, { members, uses }] of sets) {
    for (const member of members) {
      const { signature = '', uses: before = 0 } = symbols.get(member) ?? {};
      symbols.set(member, {
        signature: `${signature} ${key}`,
        uses: before + uses / members.length,
      });
    }
  }
  const usesOf = new Map<string, number>();
  for (const { signature, uses } of symbols.values()) {
    usesOf.set(signature, (usesOf.get(signature) ?? 0) + uses);
  }
  const ranked = [...usesOf].sort(([, left], [, right]) => right - left);
  const rankOf = new Map(ranked.map(([signature], rank) => [signature, rank]));
  const letterOf = new SymbolMap();
  for (const [symbol, { signature }] of symbols) {
    letterOf.set(symbol, 1 + ((rankOf.get(signature) as number) % (MOST_LETTERS - 1)));
  }
  const usesOfTop = (count: number): number =>
    ranked.slice(0, count).reduce((sum, [, uses]) => sum + uses, 0);
  const isSmall = usesOfTop(4) >= 0.9 * usesOfTop(ranked.length);
  const letterCount = Math.min(ranked.length + 1, MOST_LETTERS);
  return { letterOf, letterCount, letterMask: isSmall ? 3 : MOST_LETTERS - 1 };
}

interface Seeding {
  seedLength: number;
  fragments: Fragment[];
  seeds: number;
  /** For a symbol of the text. */
  cost: number;
}

/** About how many seeds a fragment has, if each of its positions accepts one letter. */
function seedsOf(
  { start, end, errors }: Fragment,
  seedLength: number,
  size: number,
  indels: boolean,
): number {
  const length = Math.min(end - start, seedLength);
  const deletions = end - start > seedLength ? 1 : size;
  const perPosition = indels ? 2 * (size - 1) + deletions : size - 1;
  return (1 + errors * length * perPosition) * size ** (seedLength - length);
}

function chooseSeeding(
  { template, tolerance }: Shape,
  size: number,
  room: number,
): Seeding | undefined {
  const { most, indels } = tolerance;
  // Real text repeats itself far more than random letters do.
  const spread = size === 4 ? 3.8 : 8;
  const compare = indels && most > 0 ? COMPARE_COSTS.edits : COMPARE_COSTS.mismatches;
  let best: Seeding | undefined;
  for (const errors of size === 4 ? [0, 1] : [0]) {
    const fragments = cutFragments(Math.min(template.length, SEEDED_LENGTH), most, errors, 1);
    for (let seedLength = 1; fragments && seedLength <= LONGEST_SEED; seedLength++) {
      const seeds = fragments.reduce(
        (sum, fragment) => sum + seedsOf(fragment, seedLength, size, indels),
        0,
      );
      const cost = seeds * (SEED_COST / USUAL_LENGTH + compare / spread ** seedLength);
      const fits = seeds <= Math.max(room, fragments.length);
      if (fits && (!best || cost < best.cost)) best = { seedLength, fragments, seeds, cost };
    }
  }
  return best;
}

/** How many times more seeds the wildcards and the sets of a pattern give it, at most. */
function spreadOf(
  { template }: Shape,
  { fragments, seedLength }: Seeding,
  letters: Letters,
): number {
  let most = 1;
  for (const { start, end, errors } of fragments) {
    let spread = 1;
    for (let at = start; at < Math.min(end, start + seedLength + errors); at++) {
      if (template[at]?.length !== 1) spread *= countBits(seedLettersOf(template[at], letters));
    }
    most = Math.max(most, spread);
  }
  return most;
}

/** A bit for each letter of the seeds that a position accepts. */
export function seedLettersOf(members: readonly number[] | undefined, letters: Letters): number {
  if (!members) return (-1 >>> (31 - letters.letterMask)) | 0;
  let bits = 0;
  for (const member of members) bits |= 1 << (letters.letterOf.get(member) & letters.letterMask);
  return bits;
}

/** Takes the patterns that have good seeds. Absent for a few patterns, or without WebAssembly. */
export function planSeeds(shapes: readonly Shape[]): SeedPlan | undefined {
  if (shapes.length < FEWEST_PATTERNS || !compileKernel(binary)) return undefined;
  const letters = chooseLetters(shapes);
  const room = Math.min(MOST_SEEDS_EACH, MOST_SEEDS / shapes.length);
  const seedings = new Map<string, Seeding | undefined>();
  const patterns: SeededPattern[] = [];
  let cost = 0;
  let seedCount = 0;
  for (const [number, shape] of shapes.slice(0, MOST_PATTERNS).entries()) {
    const { template, tolerance } = shape;
    const key = `${template.length} ${tolerance.most} ${tolerance.indels}`;
    if (!seedings.has(key)) seedings.set(key, chooseSeeding(shape, letters.letterMask + 1, room));
    const seeding = seedings.get(key);
    const spread = seeding ? spreadOf(shape, seeding, letters) : Infinity;
    if (!seeding || seeding.seeds * spread > MOST_SEEDS_EACH || seeding.cost * spread > PASS_COST)
      continue;
    patterns.push({
      template,
      tolerance,
      number,
      seedLength: seeding.seedLength,
      fragments: seeding.fragments,
    });
    cost += seeding.cost * spread;
    seedCount += seeding.seeds * spread;
  }
  const passes = new Set(patterns.map(({ seedLength }) => seedLength)).size;
  return { ...letters, patterns, seedCount, cost: cost + (passes + 1) * PASS_COST };
}
