// The caller's side of kernels/seeds: it spells out the seeds of a plan, and lays out their tables.

import { IntegerList } from '../../../../arrays/integer-list.js';
import { FIRST_FREE_ADDRESS, memoryFor, startKernelOn } from '../../../../base/kernel.js';
import { binary } from '../../../../generated/seeds.js';
import { slackOf } from '../../../../match/approximate/tolerance.js';
import type { Symbols } from '../../../../text/sequence.js';
import { SEEDED_LENGTH, type SeededPattern, type SeedPlan, seedLettersOf } from './seed-plan.js';

interface Exports {
  survivorsAddress(): number;
  translate(text: number, length: number, letterOf: number): void;
  search(table: number, text: number, length: number): void;
}

const OFFSET_BITS = 10;
/** The kernel compares this much of a pattern. */
const COMPARED_LENGTH = 64;
const GOLDEN_RATIO = 0x9e3779b1 | 0;
/** Zeros on each side of the text, for diagonals that start before it or run past it. */
const PADDING = 4 * (SEEDED_LENGTH + 1);
const LETTER_OF = FIRST_FREE_ADDRESS;
const TEXT = LETTER_OF + 1024 + PADDING;

/** The seeds of one length. */
class SeedList {
  /** The polynomial of each seed, then its pattern above its offset. */
  readonly seeds = new IntegerList();
  readonly seedLength: number;
  readonly base: number;
  readonly #all: number;
  /** For each position of the fragment being spelt, a bit for each letter that it accepts. */
  #accepted: number[] = [];
  #label = 0;
  #indels = false;

  constructor(plan: SeedPlan, seedLength: number) {
    this.seedLength = seedLength;
    this.base = plan.letterMask === 3 ? 4 : 0x01000193;
    this.#all = seedLettersOf(undefined, plan);
    // Pages that go unused are never touched, and growing would touch them all twice.
    this.seeds.values = new Int32Array(2 * Math.ceil(1.25 * plan.seedCount) + 16);
  }

  add(plan: SeedPlan, index: number, { template, tolerance, fragments }: SeededPattern): void {
    this.#indels = tolerance.indels;
    for (const { start, end, errors } of fragments) {
      const used = template.slice(start, Math.min(end, start + this.seedLength + errors));
      this.#accepted = used.map((members) => seedLettersOf(members, plan));
      this.#label = (index << OFFSET_BITS) | start;
      this.#spell(0, this.seedLength, 0, errors);
    }
  }

  /** Every way to go on from `position` of the fragment with `missing` more letters. */
  #spell(position: number, missing: number, code: number, errors: number): void {
    // Most of the way there is one letter to take.
    while (errors === 0 && missing > 0 && position < this.#accepted.length) {
      const only = this.#accepted[position];
      if ((only & (only - 1)) !== 0) break;
      code = (Math.imul(code, this.base) + 31 - Math.clz32(only)) | 0;
      position++;
      missing--;
    }
    if (missing === 0) {
      this.seeds.push(code);
      this.seeds.push(this.#label);
      return;
    }
    const isInside = position < this.#accepted.length;
    // Past the end of the fragment, any letter may follow.
    const accepted = isInside ? this.#accepted[position] : this.#all;
    const mayErr = isInside && errors > 0;
    const shifted = Math.imul(code, this.base);
    for (let rest = mayErr ? this.#all : accepted; rest !== 0; rest &= rest - 1) {
      const letter = 31 - Math.clz32(rest & -rest);
      const isWrong = ((accepted >>> letter) & 1) ^ 1;
      this.#spell(position + 1, missing - 1, (shifted + letter) | 0, errors - isWrong);
      // Inserting the one letter that is due spells the same as inserting it a place later.
      if (mayErr && this.#indels && position > 0 && accepted !== 1 << letter) {
        this.#spell(position, missing - 1, (shifted + letter) | 0, errors - 1);
      }
    }
    if (mayErr && this.#indels && accepted !== this.#accepted[position + 1]) {
      this.#spell(position + 1, missing, code, errors - 1);
    }
  }
}

/** How many of a hash's top bits number its bucket, and how many its bit. */
function bitsOf({ seeds }: SeedList): { bucketBits: number; filterBits: number } {
  const size = Math.max(32 - Math.clz32(seeds.length / 2), 8);
  return { bucketBits: size - 1, filterBits: Math.max(size + 3, 16) };
}

const HEADER_WORDS = 16;

function wordsOf(list: SeedList): number {
  const { bucketBits, filterBits } = bitsOf(list);
  return HEADER_WORDS + 2 ** (filterBits - 5) + 2 ** bucketBits + 2 + list.seeds.length + 4;
}

/** Writes a table from the word `first` on, and gives the fields of its header but the last two. */
function writeTable(
  words: Int32Array,
  first: number,
  list: SeedList,
  letterMask: number,
): number[] {
  const { seedLength, base } = list;
  const { bucketBits, filterBits } = bitsOf(list);
  const bits = first + HEADER_WORDS;
  const buckets = bits + 2 ** (filterBits - 5);
  const entries = buckets + 2 ** bucketBits + 2;
  // Where each seed can have a bit of its own, no false one passes.
  const isDirect = base === 4 && 2 * seedLength <= filterBits;
  const mixer = isDirect ? 1 << (32 - 2 * seedLength) : GOLDEN_RATIO;
  const bitShift = 32 - (isDirect ? 2 * seedLength : filterBits);
  const bucketShift = 32 - bucketBits;
  const seeds = list.seeds.view();
  for (let at = 0; at < seeds.length; at += 2) {
    const hash = Math.imul(seeds[at], mixer);
    const bit = hash >>> bitShift;
    words[bits + (bit >>> 5)] |= 1 << bit;
    words[buckets + (hash >>> bucketShift)]++;
  }
  for (let at = buckets + 1; at < entries; at++) words[at] += words[at - 1];
  for (let at = 0; at < seeds.length; at += 2) {
    const hash = Math.imul(seeds[at], mixer);
    const entry = entries + 2 * --words[buckets + (hash >>> bucketShift)];
    words[entry] = hash;
    words[entry + 1] = seeds[at + 1];
  }
  let power = 1;
  for (let letter = 0; letter < seedLength; letter++) power = Math.imul(power, base);
  const addresses = [bits, buckets, entries].map((word) => 4 * word);
  return [seedLength, letterMask, base, power, mixer, bitShift, bucketShift, ...addresses];
}

function writePattern(
  words: Int32Array,
  first: number,
  plan: SeedPlan,
  pattern: SeededPattern,
): void {
  const { template, tolerance } = pattern;
  const length = Math.min(template.length, COMPARED_LENGTH);
  words[first] = length | (tolerance.most << 16);
  words[first + 1] = Number(slackOf(tolerance) > 0);
  for (let at = 0; at < length; at++) {
    const word = first + 2 + (at >> 5);
    const members = template[at];
    for (let index = 0; index < (members?.length ?? plan.letterCount); index++) {
      words[word + 2 * (members ? plan.letterOf.get(members[index]) : index)] |= 1 << at;
    }
  }
}

export class SeedTable {
  readonly #plan: SeedPlan;
  readonly #kernel: Exports;
  readonly #text: Uint8Array;
  readonly #tables: number[] = [];
  #found: number[] = [];

  /** No text that it is given is longer than `longestText`. */
  constructor(plan: SeedPlan, longestText: number) {
    const lists = new Map<number, SeedList>();
    for (const [index, pattern] of plan.patterns.entries()) {
      const list = lists.get(pattern.seedLength) ?? new SeedList(plan, pattern.seedLength);
      lists.set(pattern.seedLength, list);
      list.add(plan, index, pattern);
    }
    const patterns = 16 * Math.ceil((TEXT + longestText + PADDING) / 64);
    const patternWords = 2 + 2 * plan.letterCount;
    let next = patterns + patternWords * plan.patterns.length;
    const end = [...lists.values()].reduce((sum, list) => sum + wordsOf(list), next);
    const memory = end < 2 ** 29 ? memoryFor(binary, 4 * end) : undefined;
    if (!memory)
      throw new RangeError('the patterns are too many for one search; give them in parts');
    const words = new Int32Array(memory.buffer);
    words.set(plan.letterOf.ofByte, LETTER_OF / 4);
    for (const [index, pattern] of plan.patterns.entries()) {
      writePattern(words, patterns + index * patternWords, plan, pattern);
    }
    for (const list of lists.values()) {
      const header = writeTable(words, next, list, plan.letterMask);
      words.set([...header, 4 * patterns, 4 * patternWords], next);
      this.#tables.push(4 * next);
      next += wordsOf(list);
    }
    const report = (count: number): void => {
      const first = this.#kernel.survivorsAddress() / 4;
      for (let at = first; at < first + 2 * count; at++) this.#found.push(words[at]);
    };
    this.#plan = plan;
    this.#kernel = startKernelOn<Exports>(binary, memory, { report }) as Exports;
    this.#text = new Uint8Array(memory.buffer, TEXT, longestText + PADDING);
  }

  /** Pairs of a pattern and a diagonal: every match starts within its edits of one. Some repeat. */
  candidatesIn(text: Symbols): number[] {
    const { length } = text;
    if (text.BYTES_PER_ELEMENT === 1) {
      this.#text.set(text);
      this.#kernel.translate(TEXT, length, LETTER_OF);
    } else {
      for (let at = 0; at < length; at++) this.#text[at] = this.#plan.letterOf.get(text[at]);
    }
    this.#found = [];
    for (const table of this.#tables) this.#kernel.search(table, TEXT, length);
    this.#text.fill(0, 0, length);
    return this.#found;
  }
}
