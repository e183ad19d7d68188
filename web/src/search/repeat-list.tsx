import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Address } from '../address.js';
import { clipped, counted, onOneLine } from '../format.js';
import type { Corpus } from './backend.js';
import { opening } from './question.js';
import { useAnswer } from './use-answer.js';

const SHOWN_REPEATS = 5;
const SHOWN_PLACES = 3;
/** Finding repeats reads the whole index, so on a larger one it waits to be asked. */
const UNASKED_BYTES = 500_000;

export function RepeatList({ address, corpus }: { address: Address; corpus: Corpus }): VNode {
  const [askedOf, setAskedOf] = useState<Corpus | undefined>(undefined);
  const isWanted = corpus.bytes <= UNASKED_BYTES || askedOf === corpus;
  const request = isWanted ? { limit: SHOWN_REPEATS } : undefined;
  const { value, error, isPending } = useAnswer(corpus.backend, 'repeats', request);
  return (
    <section class="card" aria-label="Longest repeats" aria-busy={isPending}>
      <header>
        <h2>Longest repeats</h2>
        {isPending && <span class="spinner" />}
      </header>
      {!isWanted && (
        <p class="nothing">
          <button type="button" class="button" onClick={() => setAskedOf(corpus)}>
            Find them
          </button>
        </p>
      )}
      {isPending && <p class="nothing">Reading the whole index…</p>}
      {(error || value?.length === 0) && <p class="nothing">{error ?? 'Nothing occurs twice.'}</p>}
      <ol class="repeats">
        {value?.map(({ text, size, count, places }, rank) => (
          <li key={rank}>
            <code dir="auto">{onOneLine(clipped(text, 120))}</code>
            <p class="quiet">
              {size}, {counted(count, 'time')}:
              {places.slice(0, SHOWN_PLACES).map((place, index) => (
                <a key={index} href={address.linkTo(opening(place))} title={onOneLine(place.name)}>
                  {['first', 'second', 'third'][index]}
                </a>
              ))}
            </p>
          </li>
        ))}
      </ol>
    </section>
  );
}
