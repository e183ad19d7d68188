// Numbers for people to read.

/** `toLocaleString` would load the locale data, which slows every start. */
export function formatCount(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function counted(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** The start of a sentence: "a was", or "a and 2 other files were". */
export function firstOfMany(first: string, count: number, otherNoun: string): string {
  return count > 1 ? `${first} and ${counted(count - 1, otherNoun)} were` : `${first} was`;
}
