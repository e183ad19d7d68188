import type { VNode } from 'preact';
import type { Address } from '../address.js';
import { clipped, formatCount, spelled } from '../format.js';
import { type Corpus, holdsTokens, type Question } from './backend.js';
import { isExact } from './library-query.js';
import { FIRST_PAGE } from './question.js';
import { useAnswer } from './use-answer.js';

const SHOWN_SYMBOLS = 8;
const SHOWN_PREFIX = 8;

/** A search box holds no line end, and a byte above ASCII is only part of a character. */
function typedForm(symbol: string | number, { kind }: Corpus): string | undefined {
  if (holdsTokens(kind)) return ` ${symbol}`;
  if (typeof symbol === 'number' && symbol > 0x7f) return undefined;
  const text = typeof symbol === 'number' ? String.fromCharCode(symbol) : symbol;
  return /[\r\n]/.test(text) ? undefined : text;
}

function shownForm(symbol: string | number, { kind }: Corpus): string {
  if (typeof symbol === 'string') return spelled(symbol);
  if (holdsTokens(kind)) return ` ${symbol}`;
  return symbol > 0x7e ? `\\x${symbol.toString(16)}` : spelled(String.fromCharCode(symbol));
}

/** What follows the pattern, and how often. Choosing a symbol adds it to the pattern. */
export function NextList(props: { address: Address; corpus: Corpus; question: Question }): VNode {
  const { address, corpus, question } = props;
  const prefix = question.pattern;
  const request = { prefix, limit: SHOWN_SYMBOLS };
  const { value, error, isPending } = useAnswer(corpus.backend, 'next', request);
  const isLoose = prefix !== '' && !isExact(question);
  const stem = clipped(prefix, -SHOWN_PREFIX);
  return (
    <section class="card" aria-label="What follows" aria-busy={isPending}>
      <header>
        <h2>{prefix === '' ? 'Most frequent' : 'What follows'}</h2>
        {isLoose && <span class="quiet">as typed</span>}
      </header>
      {(error || value?.total === 0) && <p class="nothing">{error ?? 'Nothing follows this.'}</p>}
      <ol class="followers">
        {value?.next.map(({ symbol, count }) => {
          const typed = typedForm(symbol, corpus);
          return (
            <li key={symbol}>
              <button
                type="button"
                disabled={typed === undefined}
                onClick={() => address.replace({ q: prefix + typed, ...FIRST_PAGE })}
              >
                <code>
                  <span class="quiet">{holdsTokens(corpus.kind) ? stem : spelled(stem)}</span>
                  <b>{shownForm(symbol, corpus)}</b>
                </code>
                <span class="bar" style={{ width: `${(100 * count) / value.next[0].count}%` }} />
                <span class="tally" title={`${((100 * count) / value.total).toFixed(1)}%`}>
                  {formatCount(count)}
                </span>
              </button>
            </li>
          );
        })}
      </ol>
    </section>
  );
}
