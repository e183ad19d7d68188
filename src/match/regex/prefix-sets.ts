import type { CharacterSet } from './expression.js';
import { ACCEPT, type Automaton, FORK, READ } from './thompson.js';

const MAX_DEPTH = 6;

/** The states that can be reached without reading, if every assertion holds. */
function closureOf({ kinds, nexts, operands }: Automaton, from: number[]): number[] {
  const reached = new Set(from);
  for (const state of reached) {
    if (kinds[state] !== READ && kinds[state] !== ACCEPT) reached.add(nexts[state]);
    if (kinds[state] === FORK) reached.add(operands[state]);
  }
  return [...reached];
}

function addMembers(table: Uint8Array, set: CharacterSet): void {
  const members = set.members ?? Array.from({ length: 0x81 }, (_, byte) => byte);
  for (const member of members) {
    if (member >= 0x80) table.fill(0xff, 16, 32);
    else if (set.has(member)) table[member & 15] |= 1 << (member >> 4);
  }
}

/** What each of the first few characters of a match can be, as `markPrefixes` takes it. */
export function prefixSets(automaton: Automaton): Uint8Array {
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
