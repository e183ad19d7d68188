// Regular expressions without backtracking (Thompson, 1968). The expression becomes an automaton
// (thompson.ts), and all the states that it could be in advance together (simulation.ts). Steps are
// remembered as a DFA (lazy-dfa.ts), and a prefilter skips text where no match can start.
import { checkFlag, checkOptions, describe } from '../../base/arguments.js';
import { seeThroughProxies } from '../../base/proxies.js';
import type { Sequence, Span } from '../../text/sequence.js';
import { StreamingMatcher } from '../matcher.js';
import { isRegExp } from './expression.js';
import { LazyDfa } from './lazy-dfa.js';
import { isRareIn, literalPrefix } from './literal-prefix.js';
import { parseExpression } from './parse.js';
import { RegexScanner } from './regex-scanner.js';

/** Each option switches on the flag of the same name. */
export interface RegexOptions {
  ignoreCase?: boolean;
  multiline?: boolean;
  dotAll?: boolean;
}

/**
 * Finds the spans of `matchAll` with the `gu` flags, less the empty ones, and never backtracks:
 * Thompson's automaton behind a lazy DFA. O(mn) for all the matches together, and O(n) once the DFA
 * has learnt the states that the text leads to. The elements of a typed array count as code points.
 *
 * @example
 * new RegexMatcher(/b.g|bg/i).findAll('BIG bg'); // => [{ start: 0, end: 3 }, { start: 4, end: 6 }]
 */
export class RegexMatcher extends StreamingMatcher {
  readonly #dfa: LazyDfa;
  readonly #prefix: string;

  /** `pattern` is a RegExp or its source. Back-references and look-around are refused. */
  constructor(pattern: RegExp | string, options?: RegexOptions) {
    if (typeof pattern !== 'string' && !isRegExp(pattern)) {
      throw new TypeError(`pattern must be a RegExp or a string, not ${describe(pattern)}`);
    }
    const given = checkOptions(options, ['ignoreCase', 'multiline', 'dotAll']);
    let flags = typeof pattern === 'string' ? '' : pattern.flags;
    if (checkFlag('ignoreCase', given.ignoreCase)) flags += 'i';
    if (checkFlag('multiline', given.multiline)) flags += 'm';
    if (checkFlag('dotAll', given.dotAll)) flags += 's';
    const source = typeof pattern === 'string' ? pattern : pattern.source;
    const expression = parseExpression(source, flags);
    const dfa = new LazyDfa(expression);
    super({
      type: undefined,
      reach: Number.POSITIVE_INFINITY,
      createScanner: () => new RegexScanner(dfa, false),
    });
    this.#dfa = dfa;
    this.#prefix = literalPrefix(expression);
    seeThroughProxies(this, RegexMatcher);
  }

  /**
   * The spans that `matchAll` would give, less the empty ones. O(mn) at worst.
   *
   * @example
   * new RegexMatcher(/\d+/).findAll('room 101'); // => [{ start: 5, end: 8 }]
   */
  override findAll(text: Sequence): Span[] {
    if (typeof text !== 'string' || !isRareIn(text, this.#prefix)) return super.findAll(text);
    return new RegexScanner(this.#dfa, false).searchString(text, this.#prefix);
  }
}
