// Suffix sorting in linear time, after SA-IS (Nong, Zhang and Chan, 2009). See docs/kernel.md.
//
//   1. find-lms: cut the text at its LMS positions, at most every other one, into LMS substrings.
//   2. name-by-cache, or else name-by-sorting: give the LMS substrings names that keep their order.
//   3. Sort the suffixes of the text of names, by recursion. That orders the LMS suffixes.
//   4. induce: derive the order of all other suffixes from theirs, in two scans.
//
// The text of names and its suffix array both live inside the suffix array of the level above.
import { Ints } from '../common/ints';
import { withDenseAlphabet } from './alphabet';
import { findLms } from './find-lms';
import { induce } from './induce';
import { Level } from './level';
import { nameByCache } from './name-by-cache';
import { mergeKept, nameBySorting, Reduction } from './name-by-sorting';
import { inParallel } from './threads';
import { alignToLine, Gap, resetStack, SUFFIXES, settings, stackTop } from './workspace';

function reduce(level: Level): Reduction | null {
  if (level.lmsCount === 0) return null;
  const names = nameByCache(level);
  if (!names) return nameBySorting(level);
  const reduction = new Reduction(level);
  reduction.text = names;
  return reduction;
}

/** The positions of the kept LMS substrings, which replace their names after the recursion. */
function positionsOf(reduction: Reduction): Ints {
  return Ints.at(reduction.level.suffixesEnd).from(-reduction.text.length);
}

function lookUpPositions(reduction: Reduction, start: i32, end: i32): void {
  const suffixes = reduction.suffixes;
  const positions = positionsOf(reduction);
  for (let rank = start; rank < end; rank++) suffixes[rank] = positions[suffixes[rank]];
}

function sortLevel(level: Level): void {
  const top = stackTop();
  findLms(level);
  const reduction = reduce(level);
  if (reduction) {
    const names = reduction.text;
    const gap = level.gap.or(reduction.suffixes.addressOf(names.length), names.address);
    sortLevel(new Level(names, reduction.suffixes, gap));
    reduction.kept.listAll(level.text.length, positionsOf(reduction));
    inParallel<Reduction>(lookUpPositions, reduction, names.length);
    mergeKept(reduction);
  }
  induce(level);
  resetStack(top);
}

export function suffixesAddress(): usize {
  return SUFFIXES;
}

export function textAddress(length: i32): usize {
  return alignToLine(SUFFIXES + (usize(length) << 2));
}

/**
 * Before: `length` symbols, at least one, lie at `textAddress`.
 * After: their suffix array lies at `suffixesAddress`. The text is never written to.
 */
export function sort(length: i32, width: i32, chunk: i32, records: i32): void {
  settings().chunk = chunk;
  settings().records = records;
  heap.reset();
  resetStack(textAddress(length) + usize(length) * width);
  const suffixes = Ints.at(SUFFIXES);
  const text = withDenseAlphabet(textAddress(length), length, width, suffixes);
  sortLevel(new Level(text, suffixes, new Gap(0, 0)));
}
