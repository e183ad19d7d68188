import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import type { Address } from '../address.js';
import { formatCount, onOneLine, visible } from '../format.js';
import { Icon } from '../icon.js';
import { hasModifier } from '../shortcuts.js';
import { useWindowEvent } from '../use-window-event.js';
import {
  type Corpus,
  type Excerpt,
  hasLines,
  holdsTokens,
  type Question,
  type Stretch,
} from './backend.js';
import { plainQuestion, plainSpelling } from './library-query.js';
import { markedLines, matchesIn, type Part } from './marked-lines.js';
import { coordinates, NO_DOCUMENT, opening } from './question.js';
import { useLoaded } from './use-answer.js';

/** How much is shown on each side of the chosen stretch, and of the stretch itself. */
const REACH = 6000;
/** A sequence is shown in rows of this many letters, each with the position of its first. */
const ROW_LETTERS = 60;

interface Props {
  address: Address;
  corpus: Corpus;
  question: Question;
  stretch: Stretch;
}

/** The text before the stretch, in it and after it. */
function loadAround(
  { backend, kind }: Corpus,
  stretch: Stretch,
  signal: AbortSignal,
): Promise<Excerpt[]> {
  const { document, start } = stretch;
  const end = Math.min(stretch.end, start + REACH);
  const first =
    Math.max(start - REACH, 0) - (kind === 'dna' && start > REACH ? start % ROW_LETTERS : 0);
  const cuts = [first, start, end, end < stretch.end ? end : end + REACH];
  const read = (part: number): Promise<Excerpt> =>
    backend.ask('excerpt', { document, start: cuts[part], end: cuts[part + 1] }, signal);
  return Promise.all([0, 1, 2].map(read));
}

function linesOf(excerpts: Excerpt[], { kind, molecule }: Corpus, question: Question): Part[][] {
  const [before, chosen, after] = excerpts.map(({ text }) => text);
  const gap = holdsTokens(kind) ? ' ' : '';
  const passage = [before, chosen, after].join(gap);
  const searched = molecule ? plainSpelling(passage, molecule) : passage;
  const matches = holdsTokens(kind) ? [] : matchesIn(searched, plainQuestion(question, molecule));
  const start = before.length + gap.length;
  return markedLines(
    passage,
    matches,
    { start, end: start + chosen.length },
    molecule ? ROW_LETTERS : Infinity,
  );
}

function Passage({ address, corpus, question, excerpts }: Props & { excerpts: Excerpt[] }): VNode {
  const [first, , last] = excerpts;
  const scroller = useRef<HTMLDivElement>(null);
  const lines = useMemo(() => linesOf(excerpts, corpus, question), [excerpts]);
  useLayoutEffect(() => {
    const box = scroller.current as HTMLElement;
    const chosen = box.querySelector<HTMLElement>('.chosen');
    const middle = chosen ? chosen.offsetTop : first.text ? box.scrollHeight / 2 : 0;
    box.scrollTop = middle - box.clientHeight / 3;
    box.focus({ preventScroll: true });
    box.parentElement?.scrollIntoView({ block: 'nearest' });
  }, [excerpts]);
  const placeOf = (line: number): string => {
    if (corpus.kind === 'dna') return formatCount(first.start + line * ROW_LETTERS + 1);
    return hasLines(corpus.kind) ? formatCount(first.line + line) : '';
  };
  const moveTo = (offset: number, label: string): VNode => (
    <a class="button" href={address.linkTo(opening({ ...first, start: offset, end: offset }))}>
      {label}
    </a>
  );
  return (
    <div ref={scroller} class="passage" tabIndex={-1}>
      {first.start > 0 && moveTo(first.start, 'Earlier text')}
      <div class="lines" style={{ '--digits': placeOf(lines.length).length }}>
        {lines.map((parts, index) => (
          <div key={index}>
            <span class="place">{placeOf(index)}</span>
            <code dir="auto">
              {parts.map(({ text, mark }) =>
                mark === 'none' ? visible(text) : <mark class={mark}>{visible(text)}</mark>,
              )}
            </code>
          </div>
        ))}
      </div>
      {last.end < last.length && moveTo(last.end, 'Later text')}
    </div>
  );
}

/** A document around one of its matches. However long it is, only a part is ever loaded. */
export function DocumentView(props: Props): VNode {
  const { address, corpus, stretch } = props;
  const { value, error, isPending } = useLoaded(corpus.backend, JSON.stringify(stretch), (signal) =>
    loadAround(corpus, stretch, signal),
  );
  const back = address.linkTo(NO_DOCUMENT);
  useWindowEvent('keydown', (event) => {
    if (event.key !== 'Escape' || hasModifier(event) || document.querySelector('dialog[open]'))
      return;
    event.preventDefault();
    // With the focus nowhere, it goes back to the hit.
    (document.activeElement as HTMLElement | null)?.blur();
    location.hash = back;
  });
  return (
    <section class="card" aria-label="Document" aria-busy={isPending}>
      <header>
        <h2>
          <Icon name="document" />
          <bdi>{value ? onOneLine(value[0].name) : 'Document'}</bdi>
          {corpus.kind === 'dna' && stretch.start < stretch.end && (
            <span class="quiet">{coordinates(stretch)}</span>
          )}
        </h2>
        {isPending && <span class="spinner" />}
        <a class="button" href={back} title="Close (Esc)">
          Close
        </a>
      </header>
      {error && (
        <p class="message error" role="alert">
          {error}
        </p>
      )}
      {value && <Passage {...props} excerpts={value} />}
    </section>
  );
}
