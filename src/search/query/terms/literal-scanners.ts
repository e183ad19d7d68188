// Scanners of patterns that allow no errors.
import { BoyerMoore } from '../../../match/exact/boyer-moore.js';
import { WildcardMatcher } from '../../../match/exact/wildcard-matcher.js';
import type { MatchStream, StreamingMatcher } from '../../../match/matcher.js';
import { getSkimmer, LONGEST_LITERAL, LONGEST_SKIM, type Skimmer } from '../../../match/skim.js';
import { foldCase } from '../../../text/case-folding.js';
import { casedBelow, type Kind, widthOfKind } from '../../../text/kind.js';
import { joinSymbols, type Symbols } from '../../../text/sequence.js';
import type { Hits } from '../hits.js';
import type { TextScanner } from './term.js';
import { byCharacter } from './utf8-scanner.js';

/** What a pattern and the text both go through. It keeps their length. */
export type Preparation = (symbols: Symbols) => Symbols;

const NOTHING = new Uint8Array(0);

/** A matcher whose matches are at most `longest` symbols long. */
export class StreamScanner implements TextScanner {
  readonly #matcher: StreamingMatcher;
  readonly #longest: number;
  readonly #prepare: Preparation;
  #stream: MatchStream;
  #position = 0;

  constructor(matcher: StreamingMatcher, longest: number, prepare: Preparation) {
    this.#matcher = matcher;
    this.#longest = longest;
    this.#prepare = prepare;
    this.#stream = matcher.stream();
  }

  get unsettled(): number {
    return Math.max(this.#position - this.#longest, 0);
  }

  scan(symbols: Symbols, found: Hits): void {
    for (const match of this.#stream.feed(this.#prepare(symbols))) found.push(match);
    this.#position += symbols.length;
  }

  finish(found: Hits): void {
    for (const match of this.#stream.end()) found.push(match);
    this.#stream = this.#matcher.stream();
    this.#position = 0;
  }
}

/** One short pattern of bytes, found by the kernel. */
class KernelScanner implements TextScanner {
  unsettled = 0;
  readonly #skimmer: Skimmer;
  readonly #pattern: Symbols;
  /** The text from `unsettled` on, which is too short to hold a match. */
  #tail: Symbols = NOTHING;

  constructor(skimmer: Skimmer, pattern: Symbols) {
    this.#skimmer = skimmer;
    this.#pattern = pattern;
  }

  scan(symbols: Symbols, found: Hits): void {
    const { length } = this.#pattern;
    const { starts } = this.#skimmer;
    for (let from = 0; from < symbols.length; from += LONGEST_SKIM) {
      const block =
        symbols.length > LONGEST_SKIM ? symbols.subarray(from, from + LONGEST_SKIM) : symbols;
      const base = this.unsettled;
      const count = this.#skimmer.findLiteral(this.#pattern, this.#tail, block);
      for (let at = 0; at < count; at++)
        found.add(base + starts[at], base + starts[at] + length, 0, 0);
      const text = block.length < length ? joinSymbols(1, [this.#tail, block]) : block;
      const kept = Math.min(length - 1, text.length);
      this.unsettled += this.#tail.length + block.length - kept;
      this.#tail = Uint8Array.prototype.slice.call(text, text.length - kept);
    }
  }

  finish(): void {
    this.unsettled = 0;
    this.#tail = NOTHING;
  }
}

export function unchanged(symbols: Symbols): Symbols {
  return symbols;
}

export function folding(kind: Kind): Preparation {
  const limit = casedBelow(kind);
  return (symbols) => {
    const folded = new Uint32Array(symbols);
    for (let at = 0; at < folded.length; at++) {
      if (folded[at] < limit) folded[at] = foldCase(folded[at]);
    }
    return folded;
  };
}

function boyerMooreScanner(pattern: Symbols, prepare: Preparation): TextScanner {
  return new StreamScanner(new BoyerMoore(prepare(pattern)), pattern.length, prepare);
}

function suitsKernel(kind: Kind, pattern: Symbols): boolean {
  return widthOfKind(kind) * pattern.BYTES_PER_ELEMENT === 1 && pattern.length <= LONGEST_LITERAL;
}

/** The time for a symbol, in nanoseconds. */
export function exactScanCost(kind: Kind, pattern: Symbols): number {
  return suitsKernel(kind, pattern) ? 0.08 : 1;
}

export function exactScanner(kind: Kind, pattern: Symbols): TextScanner {
  const skimmer = suitsKernel(kind, pattern) && getSkimmer();
  return skimmer ? new KernelScanner(skimmer, pattern) : boyerMooreScanner(pattern, unchanged);
}

export function caselessScanner(kind: Kind, pattern: Symbols): TextScanner {
  return byCharacter(kind, boyerMooreScanner(pattern, folding(kind)));
}

/** For characters with gaps that any one fills: O(kn) at worst for k fragments between the gaps. */
export function wildcardScanner(
  kind: Kind,
  pattern: readonly (number | undefined)[],
  foldsCase: boolean,
): TextScanner {
  const taken = new Set(pattern);
  let wildcard = 2 ** 32 - 1;
  while (taken.has(wildcard)) wildcard--;
  const prepare = foldsCase ? folding(kind) : unchanged;
  const symbols = prepare(Uint32Array.from(pattern, (symbol) => symbol ?? wildcard));
  const matcher = new WildcardMatcher(symbols, { wildcard });
  return byCharacter(kind, new StreamScanner(matcher, pattern.length, prepare));
}
