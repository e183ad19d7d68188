import { ACCEPT, type Automaton, closureOf, READ } from './thompson.js';

/**
 * Whether a match could run from `before` on into `after`, whatever stands beyond the two. It takes
 * every state to be alive at the start of `before`, and every assertion to hold, so it may say true
 * wrongly but never false. O(states) for each character read.
 */
export function mayCross(
  automaton: Automaton,
  before: Iterable<number>,
  after: Iterable<number>,
): boolean {
  const { kinds, nexts, operands, sets, start } = automaton;
  const step = (states: number[], character: number): number[] =>
    closureOf(
      automaton,
      states
        .filter((state) => kinds[state] === READ && sets[operands[state]].has(character))
        .map((state) => nexts[state]),
    );
  const fresh = closureOf(automaton, [start]);
  let states = [...kinds.keys()];
  for (const character of before) states = step([...states, ...fresh], character);
  for (const character of after) {
    states = step(states, character);
    if (states.length === 0) return false;
    if (states.some((state) => kinds[state] === ACCEPT)) return true;
  }
  return true;
}
