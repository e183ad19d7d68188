/** Every string over `alphabet` of length 0 to `maxLength`. */
export function* allStrings(alphabet: string, maxLength: number): Generator<string> {
  let level = [''];
  for (let length = 0; length <= maxLength; length++) {
    yield* level;
    level = level.flatMap((text) => [...alphabet].map((letter) => text + letter));
  }
}

/** A seeded source of whole numbers below a bound. */
export function randomIntegers(seed: number): (bound: number) => number {
  let state = seed;
  return (bound) => {
    state = (state + 0x9e3779b9) | 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return Math.floor((((mixed ^ (mixed >>> 16)) >>> 0) / 2 ** 32) * bound);
  };
}

export function randomString(alphabet: string, length: number, seed: number): string {
  const letters = [...alphabet];
  const random = randomIntegers(seed);
  return Array.from({ length }, () => letters[random(letters.length)]).join('');
}

export function fibonacciWord(length: number): string {
  let [shorter, longer] = ['a', 'ab'];
  while (longer.length < length) [shorter, longer] = [longer, longer + shorter];
  return longer.slice(0, length);
}

/** A run, two periodic texts and a Fibonacci word. */
export function repetitiveTexts(length: number): string[] {
  const periodic = ['a', 'ab', 'abaabc'].map((period) => ''.padEnd(length, period));
  return [...periodic, fibonacciWord(length)];
}
