// Unicode simple case folding, learnt from the running engine on first need. So it always agrees
// with a RegExp that has the `iu` flags, and no table is shipped. ASCII needs no table at all.
import { fromUnits } from './sequence.js';

/** Letters with case lie in the first two planes. */
const CASED_END = 0x20000;
const LONG_S = 0x17f;
const KELVIN_SIGN = 0x212a;

interface CaseTable {
  /** Each code point that has an equivalent, with its whole class in ascending order. */
  classes: Map<number, readonly number[]>;
  /** What to add to a code point below `CASED_END` to fold it. */
  shifts: Int32Array;
}

let table: CaseTable | undefined;

function firstTwoPlanes(): string {
  const units = new Uint16Array(2 * CASED_END);
  let count = 0;
  for (let codePoint = 0; codePoint < CASED_END; codePoint++) {
    if (codePoint > 0xffff) {
      units[count++] = 0xd7c0 + (codePoint >> 10);
      units[count++] = 0xdc00 | (codePoint & 0x3ff);
    } else if (codePoint < 0xd800 || codePoint > 0xdfff) units[count++] = codePoint;
  }
  return fromUnits(units.subarray(0, count));
}

/** Letters that share a full upper case are nearly a class. The engine settles all but plain pairs. */
function splitIntoClasses(letters: string[]): string[][] {
  const [first, second] = letters;
  const isPlainPair =
    letters.length === 2 &&
    ((first.toLowerCase() === second && second.toUpperCase() === first) ||
      (first.toUpperCase() === second && second.toLowerCase() === first));
  if (isPlainPair) return [letters];
  if (letters.length < 2) return [];
  const likeFirst = new RegExp(first, 'iu');
  const same = letters.filter((letter) => likeFirst.test(letter));
  const others = splitIntoClasses(letters.filter((letter) => !same.includes(letter)));
  return same.length > 1 ? [same, ...others] : others;
}

function buildTable(): CaseTable {
  const byUpperCase = new Map<string, string[]>();
  for (const letter of firstTwoPlanes().match(/\p{Changes_When_Casemapped}/gu) ?? []) {
    const key = letter.toLowerCase().toUpperCase();
    const letters = byUpperCase.get(key);
    if (letters) letters.push(letter);
    else byUpperCase.set(key, [letter]);
  }
  const classes = new Map<number, readonly number[]>();
  const shifts = new Int32Array(CASED_END);
  for (const letters of [...byUpperCase.values()].flatMap(splitIntoClasses)) {
    const members = letters.map((letter) => letter.codePointAt(0) as number);
    const lowerCase = letters.indexOf(letters[0].toUpperCase().toLowerCase());
    for (const member of members) {
      classes.set(member, members);
      shifts[member] = members[Math.max(lowerCase, 0)] - member;
    }
  }
  return { classes, shifts };
}

/**
 * The one member that stands for a code point's class, usually its lower case. Two code points
 * match when case is ignored exactly if they fold alike. Any other number is returned as it is. O(1).
 */
export function foldCase(codePoint: number): number {
  if (codePoint < 0x80)
    return codePoint >= 0x41 && codePoint <= 0x5a ? codePoint | 0x20 : codePoint;
  if (codePoint >= CASED_END) return codePoint;
  table ??= buildTable();
  return codePoint + table.shifts[codePoint];
}

/** The code points that match this one when case is ignored, itself included, ascending. O(1). */
export function caseEquivalents(codePoint: number): readonly number[] {
  if (codePoint >= 0x80) {
    table ??= buildTable();
    return table.classes.get(codePoint) ?? [codePoint];
  }
  const lower = codePoint | 0x20;
  if (lower < 0x61 || lower > 0x7a) return [codePoint];
  if (lower === 0x6b) return [0x4b, lower, KELVIN_SIGN];
  return lower === 0x73 ? [0x53, lower, LONG_S] : [lower - 0x20, lower];
}
