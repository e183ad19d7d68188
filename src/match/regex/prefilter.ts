// A prefilter for a regular expression: a few sets of characters in a row that every match has. The
// skim kernel looks for them with SIMD, and the automaton reads only where they occur.
import type { Symbols } from '../../text/sequence.js';
import { CELL, type Skimmer } from '../skim.js';
import { bytesIn, type CharacterSet, type Expression } from './expression.js';
import { ACCEPT, type Automaton, buildAutomaton, closureOf, READ } from './thompson.js';

const MAX_DEPTH = 6;
/** How many places in an expression are tried. */
const MAX_PLACES = 8;
/** A set of this many bytes is taken to rule out nothing. */
const COMMON = 32;

export interface Prefilter {
  /** As `markPrefixes` takes them. */
  sets: Uint8Array;
  /** The bytes that may stand between the start of a match and those sets, if any may. */
  lead: Uint8Array | undefined;
}

function addMembers(table: Uint8Array, set: CharacterSet): void {
  const members = set.members ?? Array.from({ length: 0x81 }, (_, byte) => byte);
  for (const member of members) {
    if (member >= 0x80) table.fill(0xff, 16, 32);
    else if (set.has(member)) table[member & 15] |= 1 << (member >> 4);
  }
}

/** What each of the first few characters of a match can be, as `markPrefixes` takes it. */
function prefixSets(automaton: Automaton): Uint8Array {
  const { kinds, nexts, operands, sets } = automaton;
  const tables = new Uint8Array(32 * MAX_DEPTH);
  let depth = 0;
  let states = closureOf(automaton, [automaton.start]);
  for (; depth < MAX_DEPTH && !states.some((state) => kinds[state] === ACCEPT); depth++) {
    const reading = states.filter((state) => kinds[state] === READ);
    for (const number of new Set(reading.map((state) => operands[state]))) {
      addMembers(tables.subarray(32 * depth), sets[number]);
    }
    states = closureOf(
      automaton,
      reading.map((state) => nexts[state]),
    );
  }
  return tables.subarray(0, 32 * depth);
}

/** Roughly how likely a place is to pass. */
function chanceOf(sets: Uint8Array): number {
  let chance = 1;
  for (let start = 0; start < sets.length; start += 32) {
    let members = sets[start + 16] & 1;
    for (let bits of sets.subarray(start, start + 16)) for (; bits > 0; bits &= bits - 1) members++;
    chance *= Math.min(members / COMMON, 1);
  }
  return chance;
}

/** The rarest of the expression's start and the places after its repeats, if any is rare at all. */
export function findPrefilter(expression: Expression): Prefilter | undefined {
  const parts = expression.type === 'sequence' ? expression.parts : [expression];
  const places = [...parts.keys()].filter((at) => at === 0 || parts[at - 1].type === 'repeat');
  let best: Prefilter | undefined;
  let bestChance = 1;
  for (const place of places.slice(0, MAX_PLACES)) {
    const sets = prefixSets(buildAutomaton({ type: 'sequence', parts: parts.slice(place) }));
    // A later place has to be walked back from, so it must be clearly better.
    const chance = chanceOf(sets) * (place > 0 ? 4 : 1);
    if (chance >= bestChance) continue;
    const before: Expression = { type: 'sequence', parts: parts.slice(0, place) };
    best = { sets, lead: place > 0 ? bytesIn(before) : undefined };
    bestChance = chance;
  }
  return best;
}

/** Marks the cells in which a match may start, the last one always. `symbols` must be loaded. */
export function markStarts(
  skimmer: Skimmer,
  { sets, lead }: Prefilter,
  symbols: Symbols,
): Uint8Array {
  const marks = skimmer.markPrefixes(symbols.length, sets);
  if (!lead) return marks;
  // From right to left. `isOpen` says that a lead may run on into the next cell to the left.
  let isOpen = false;
  for (let cell = marks.length - 1; cell >= 0; cell--) {
    if (marks[cell] === 1) isOpen = true;
    else if (isOpen) {
      let at = (cell + 1) * CELL;
      while (at > cell * CELL && lead[Math.min(symbols[at - 1], 0xff)] === 1) at--;
      if (at < (cell + 1) * CELL) marks[cell] = 1;
      isOpen = at === cell * CELL;
    }
  }
  return marks;
}
