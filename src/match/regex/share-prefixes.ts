// Turns a list of words into a trie: ab|cd|ae becomes a(?:b|e)|cd. Without that, each step of a
// choice among thousands of words would visit them all.
import type { CharacterSet, Expression } from './expression.js';

/** Few words agree for longer, and the expression must not nest without bound. */
const MAX_SHARED = 12;

/** Alternatives that start with the same set, by what they have after it. */
interface Branch {
  set: CharacterSet;
  rests: Expression[][];
}

function share(alternatives: Expression[][], depth: number): Expression {
  if (alternatives.length === 1) return { type: 'sequence', parts: alternatives[0] };
  const options: (Branch | Expression[])[] = [];
  // An alternative may move up past those that start with other characters, since they never compete.
  const open = new Map<number, Branch>();
  for (const parts of alternatives) {
    const [first] = parts;
    if (first?.type !== 'character' || !first.set.members || depth === MAX_SHARED) {
      options.push(parts);
      open.clear();
      continue;
    }
    const { members } = first.set;
    let branch = open.get(members[0]);
    const isSame =
      branch?.set.members?.length === members.length &&
      members.every((member) => open.get(member) === branch);
    if (!branch || !isSame) {
      branch = { set: first.set, rests: [] };
      options.push(branch);
      for (const member of members) open.set(member, branch);
    }
    branch.rests.push(parts.slice(1));
  }
  const partsOf = (option: Branch | Expression[]): Expression[] =>
    'set' in option
      ? [{ type: 'character', set: option.set }, share(option.rests, depth + 1)]
      : option;
  return {
    type: 'choice',
    parts: options.map((option) => ({ type: 'sequence', parts: partsOf(option) })),
  };
}

/** An expression with the same matches and the same preferences. O(size). */
export function sharePrefixes(expression: Expression): Expression {
  switch (expression.type) {
    case 'sequence':
      return { type: 'sequence', parts: expression.parts.map(sharePrefixes) };
    case 'repeat':
      return { ...expression, body: sharePrefixes(expression.body) };
    case 'choice': {
      const options = expression.parts.map(sharePrefixes);
      return share(
        options.map((option) => (option.type === 'sequence' ? option.parts : [option])),
        0,
      );
    }
    default:
      return expression;
  }
}
