// What the search knows of its shard, and the memory it works in:
//
//   patterns | their lengths | lanes | open lanes | probes | samples
import { Ints } from '../common/ints';
import { readAhead } from '../common/read-ahead';
import { lookUp } from './env';

/** Also the longest pattern. */
export const KEY_BYTES = 32;
const SLOTS = 32;
export const LANE_BYTES = 32;
const MOST_PROBES = 64;

// The caller writes the patterns and their lengths, and reads the first field of each lane.
export const PATTERNS: usize = 0;
export const LENGTHS: usize = PATTERNS + SLOTS * KEY_BYTES;
export const LANES: usize = LENGTHS + SLOTS * 4;
export const OPEN_LANES: usize = LANES + 2 * SLOTS * LANE_BYTES;
const PROBES: usize = OPEN_LANES + 2 * SLOTS * 4;
export const SAMPLES: usize = PROBES + MOST_PROBES * 4;

export let workspace: usize = 0;
export let suffixCount = 0;
let text: usize = 0;
let textLength: u32 = 0;
/** 0 if the suffix array lies outside this memory. */
let suffixes = Ints.at(0);

export function openWorkspace(
  textAt: usize,
  length: i32,
  suffixesAt: usize,
  count: i32,
  workspaceAt: usize,
): void {
  text = textAt;
  textLength = length;
  suffixes = Ints.at(suffixesAt);
  suffixCount = count;
  workspace = workspaceAt;
}

export function probes(): Ints {
  return Ints.at(workspace + PROBES);
}

/** Replaces the first `count` probes, which are ranks, by the addresses of their suffixes. */
export function fetchSuffixes(count: i32): void {
  const list = probes();
  const ranked = suffixes;
  if (!changetype<usize>(ranked)) lookUp(count);
  else for (let index = 0; index < count; index++) list[index] = ranked[list[index]];
  // A damaged index may hold any position.
  for (let index = 0; index < count; index++)
    list[index] = i32(text) + min<u32>(list[index], textLength);
}

export function readSuffixAhead(rank: i32): void {
  const last = min(rank, suffixCount - 1);
  if (changetype<usize>(suffixes)) {
    readAhead(suffixes.addressOf(last));
  } else {
    probes()[0] = last;
    lookUp(1);
  }
}
