// The SAMP section, which narrows a search on disk to 32 suffixes in two to four reads.
//
// A suffix's *key* is its first 32 symbols, with zeros from its first 0 on. The section holds the
// key of every 65,536th suffix. Then for every 32nd suffix, a *sample*, it holds the length of the
// prefix that its key shares with the sample before, and the symbol after that prefix. Those pairs
// spell out a Patricia trie, which is searched blindly, as in the String B-tree of Ferragina and
// Grossi: follow the branching symbols alone, and compare the text once, at the end.
import { lastAtMost } from '../../../arrays/bisect.js';
import { allocateSymbols, type Symbols, type SymbolWidth } from '../../../text/sequence.js';
import type { Column } from '../storage.js';
import type { Interval } from '../suffix-index.js';
import { bisect, compare, type SuffixArray, widen } from './interval.js';

const KEY_LENGTH = 32;
const SAMPLE_STEP = 32;
const SAMPLES_PER_KEY = 2048;
/** A smaller shard is searched in few reads anyway. */
const LEAST_SUFFIXES = 2 ** 12;
const READ_AHEAD = 64;

function sampleCountOf(suffixCount: number): number {
  return Math.ceil(suffixCount / SAMPLE_STEP);
}

/** Where the pairs start, in symbols. */
function keysLengthOf(suffixCount: number): number {
  return KEY_LENGTH * Math.ceil(sampleCountOf(suffixCount) / SAMPLES_PER_KEY);
}

/** In symbols. It is 0 for a shard too small to have a directory. */
export function directoryLength(suffixCount: number): number {
  if (suffixCount < LEAST_SUFFIXES) return 0;
  return keysLengthOf(suffixCount) + 2 * sampleCountOf(suffixCount);
}

/** O(n). In `text` the values up to `raised` stand for those one lower; it may lack its last 0. */
export function buildDirectory(
  width: SymbolWidth,
  suffixes: Symbols | Int32Array,
  text: Symbols,
  raised: number = 0,
): Symbols {
  const directory = allocateSymbols(width, directoryLength(suffixes.length));
  const pairs = directory.subarray(keysLengthOf(suffixes.length));
  const symbolAt = (position: number): number => {
    const symbol = position < text.length ? text[position] : 0;
    return symbol > 0 && symbol <= raised ? symbol - 1 : symbol;
  };
  const zero = Math.min(raised, 1);
  const sampleCount = pairs.length / 2;
  for (let sample = 0, before = 0; sample < sampleCount; sample++) {
    // Loads that wait for nothing overlap their cache misses. The value is overwritten below.
    if (sample % READ_AHEAD === 0) {
      const past = Math.min(sample + READ_AHEAD, sampleCount);
      for (let next = sample; next < past; next++) {
        pairs[2 * next] = text[suffixes[next * SAMPLE_STEP]];
      }
    }
    const position = suffixes[sample * SAMPLE_STEP];
    const most = sample > 0 ? Math.min(KEY_LENGTH, text.length - Math.max(position, before)) : 0;
    let shared = 0;
    for (; shared < most; shared++) {
      const symbol = text[position + shared];
      if (symbol <= zero || symbol !== text[before + shared]) break;
    }
    pairs[2 * sample] = shared;
    pairs[2 * sample + 1] = shared < KEY_LENGTH ? symbolAt(position + shared) : 0;
    before = position;
    if (sample % SAMPLES_PER_KEY > 0) continue;
    const key = (sample / SAMPLES_PER_KEY) * KEY_LENGTH;
    for (let at = 0; at < KEY_LENGTH && symbolAt(position + at) > 0; at++) {
      directory[key + at] = symbolAt(position + at);
    }
  }
  return directory;
}

/** How many keys are below `head`, and how many are below it or start with it. */
function placeAmongKeys(keys: Symbols, head: Symbols): [number, number] {
  const orderOf = (count: number): number => {
    const start = (count - 1) * KEY_LENGTH;
    for (let at = 0; at < head.length; at++) {
      if (keys[start + at] !== head[at]) return keys[start + at] - head[at];
    }
    return 0;
  };
  const choices = keys.length / KEY_LENGTH + 1;
  return [lastAtMost(choices, orderOf, -1), lastAtMost(choices, orderOf, 0)];
}

/** The sample that shares most with `head`: at each fork, the last branch that is not above it. */
function followBranches(pairs: Symbols, head: Symbols): number {
  let chosen = 0;
  // A fork deeper than this lies on a branch that was passed over.
  let deepest = head.length - 1;
  for (let at = 2; at < pairs.length; at += 2) {
    const depth = pairs[at];
    if (depth > deepest) continue;
    if (pairs[at + 1] > head[depth]) deepest = depth - 1;
    else {
      chosen = at / 2;
      deepest = head.length - 1;
    }
  }
  return chosen;
}

/** The first of the samples that share `length` symbols with this one. */
function firstSharing(pairs: Symbols, sample: number, length: number): number {
  let first = sample;
  while (first > 0 && pairs[2 * first] >= length) first--;
  return first;
}

function pastSharing(pairs: Symbols, sample: number, length: number): number {
  let past = sample + 1;
  while (2 * past < pairs.length && pairs[2 * past] >= length) past++;
  return past;
}

/** The samples that start with `head`, which is a key or a prefix of one, and holds no 0. */
function findSamples(array: SuffixArray, directory: Column, head: Symbols): Interval {
  const keysLength = keysLengthOf(array.suffixes.length);
  const [below, upTo] = placeAmongKeys(directory.view(0, keysLength), head);
  if (upTo === 0) return { start: 0, end: 0 };
  /** From the last of `count` keys to the next one, both included. */
  const pairsAfter = (count: number): Symbols => {
    const start = keysLength + 2 * (count - 1) * SAMPLES_PER_KEY;
    return directory.view(start, start + 2 * (SAMPLES_PER_KEY + 1));
  };
  const base = (upTo - 1) * SAMPLES_PER_KEY;
  const pairs = pairsAfter(upTo);
  if (below < upTo) {
    const end = base + pastSharing(pairs, 0, head.length);
    if (below === 0) return { start: 0, end };
    const first = firstSharing(pairsAfter(below), SAMPLES_PER_KEY, head.length);
    return { start: (below - 1) * SAMPLES_PER_KEY + first, end };
  }
  const sample = followBranches(pairs, head);
  const order = compare(array, (base + sample) * SAMPLE_STEP, head, 0);
  const length = Math.min((order < 0 ? ~order : order) + 1, head.length);
  const start = base + firstSharing(pairs, sample, length);
  const end = base + pastSharing(pairs, sample, length);
  if (order === head.length) return { start, end };
  return order < 0 ? { start: end, end } : { start, end: start };
}

/** As `bisect` over all ranks. A pattern of up to 32 symbols takes at most about 15 reads. */
export function findByDirectory(array: SuffixArray, directory: Column, pattern: Symbols): Interval {
  let length = 0;
  while (length < Math.min(pattern.length, KEY_LENGTH) && pattern[length] > 0) length++;
  const all = array.suffixes.length;
  if (length === 0) return bisect(array, pattern, { start: 0, end: all }, 0);
  const { start, end } = findSamples(array, directory, pattern.subarray(0, length));
  const within = {
    start: Math.max((start - 1) * SAMPLE_STEP + 1, 0),
    end: Math.min(end * SAMPLE_STEP, all),
  };
  if (start >= end || length < pattern.length) return bisect(array, pattern, within, 0);
  const sure = { start: start * SAMPLE_STEP, end: (end - 1) * SAMPLE_STEP + 1 };
  return widen(array, pattern, sure, within, 0);
}
