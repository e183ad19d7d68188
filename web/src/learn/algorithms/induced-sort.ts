// SA-IS (Nong, Zhang and Chan, 2009), written to be watched. The library's runs in WebAssembly, and
// reports no steps.

export const EMPTY = -1;

/** `isFinal` tells the second pass, which sorts suffixes, from the first, which sorts LMS substrings. */
export type InducedStep =
  | { type: 'classify'; position: number; isSmall: boolean }
  | { type: 'mark'; lms: number[] }
  | { type: 'seed'; isFinal: boolean; order: number[]; seeds: number[] }
  /** The suffix at rank `from` has put the one before it in the text at rank `to`. */
  | { type: 'induce'; isSmall: boolean; from: number; to: number; order: number[] }
  /** The LMS positions in text order, and the rank of each one's substring among the distinct ones. */
  | { type: 'name'; lms: number[]; names: number[] }
  | { type: 'order'; isRecursive: boolean; sorted: number[] };

type Report = ((step: InducedStep) => void) | undefined;

/** By position, whether the suffix is S-type: less than the next one. */
function classify(text: number[], onStep: Report): boolean[] {
  const isSmall = text.map(() => true);
  for (let at = text.length - 1; at >= 0; at--) {
    if (at + 1 < text.length) {
      isSmall[at] = text[at] === text[at + 1] ? isSmall[at + 1] : text[at] < text[at + 1];
    }
    onStep?.({ type: 'classify', position: at, isSmall: isSmall[at] });
  }
  return isSmall;
}

/** By symbol, the first rank of its bucket; then the length. */
export function bucketStarts(text: number[]): number[] {
  const starts = Array(Math.max(...text) + 2).fill(0);
  for (const symbol of text) starts[symbol + 1]++;
  for (let symbol = 1; symbol < starts.length; symbol++) starts[symbol] += starts[symbol - 1];
  return starts;
}

function induce(
  text: number[],
  isSmall: boolean[],
  seeds: number[],
  isFinal: boolean,
  onStep: Report,
): number[] {
  const starts = bucketStarts(text);
  const order = text.map(() => EMPTY);
  const seedEnds = starts.slice(1);
  for (const seed of [...seeds].reverse()) order[--seedEnds[text[seed]]] = seed;
  onStep?.({ type: 'seed', isFinal, order: [...order], seeds });
  const ends = starts.slice(1);
  for (const wanted of [false, true]) {
    for (let count = 0; count < text.length; count++) {
      const from = wanted ? text.length - 1 - count : count;
      const before = order[from] - 1;
      if (before < 0 || isSmall[before] !== wanted) continue;
      const to = wanted ? --ends[text[before]] : starts[text[before]]++;
      order[to] = before;
      onStep?.({ type: 'induce', isSmall: wanted, from, to, order: [...order] });
    }
  }
  return order;
}

/** The suffix array of a text of small numbers that ends with its only 0. */
export function inducedSort(text: number[], onStep?: (step: InducedStep) => void): number[] {
  const isSmall = classify(text, onStep);
  const isLms = (at: number): boolean => at > 0 && isSmall[at] && !isSmall[at - 1];
  const lms = [...text.keys()].filter(isLms);
  onStep?.({ type: 'mark', lms });
  const slots = new Map(lms.map((position, slot) => [position, slot]));
  const substring = (slot: number): string =>
    text.slice(lms[slot], lms[slot + 1] + 1 || undefined).join();

  const names = lms.map(() => 0);
  const bySubstring = induce(text, isSmall, lms, false, onStep).filter(isLms);
  for (let rank = 1; rank < bySubstring.length; rank++) {
    const [before, slot] = [rank - 1, rank].map((at) => slots.get(bySubstring[at]) as number);
    names[slot] = names[before] + Number(substring(before) !== substring(slot));
  }
  onStep?.({ type: 'name', lms, names });

  const isRecursive = Math.max(...names) + 1 < names.length;
  const sorted = isRecursive ? inducedSort(names).map((slot) => lms[slot]) : bySubstring;
  onStep?.({ type: 'order', isRecursive, sorted });
  return induce(text, isSmall, sorted, true, onStep);
}
