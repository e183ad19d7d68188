import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import { type Address, wholeNumber } from '../address.js';
import { clipped, counted, formatCount, formatDuration, onOneLine } from '../format.js';
import { Icon } from '../icon.js';
import { type Corpus, type Hit, holdsTokens, type Question } from './backend.js';
import { controlsOf, coordinates, nameOf, opening } from './question.js';
import { useAnswer } from './use-answer.js';
import { useHitKeys } from './use-hit-keys.js';

const PAGE_SIZE = 20;
/** The characters that fit a row, and the least that are shown on each side of a match. */
const ROW_LENGTH = 84;
const LEAST_CONTEXT = 30;
/** What is shown on each side of a match in a sequence, so that the matches line up. */
const FLANK = 20;
const MOST_OF_MATCH = 200;

interface Props {
  address: Address;
  corpus: Corpus;
  question: Question;
}

function byDocument(hits: Hit[]): Hit[][] {
  const groups: Hit[][] = [];
  for (const hit of hits) {
    if (groups.at(-1)?.[0].document === hit.document) groups.at(-1)?.push(hit);
    else groups.push([hit]);
  }
  return groups;
}

/** Shares a row between the two sides of a match. A word that is cut is left out. */
function contextOf({ before, text, after }: Hit): [string, string] {
  const room = Math.max(ROW_LENGTH - text.length, 2 * LEAST_CONTEXT);
  const left = clipped(before.trimStart(), -Math.max(room >> 1, room - after.length));
  const right = clipped(after, Math.max(room - left.length, LEAST_CONTEXT));
  return [left.replace(/^…\S{0,12}\s+/u, '…'), right.replace(/\s+\S{0,12}…$/u, '…')];
}

function placeOf(hit: Hit, { kind }: Corpus): string {
  return kind === 'dna' ? coordinates(hit) : formatCount(hit.place);
}

function HitRow({ address, corpus, question, hit }: Props & { hit: Hit }): VNode {
  const isSequence = corpus.kind === 'dna';
  const gap = holdsTokens(corpus.kind) ? ' ' : '';
  const [before, after] = isSequence
    ? [clipped(hit.before, -FLANK), clipped(hit.after, FLANK)]
    : contextOf(hit);
  const unit: [string, string?] = question.mismatches > 0 ? ['mismatch', 'mismatches'] : ['error'];
  return (
    <li>
      <a
        class={isSequence ? 'hit sequence' : 'hit'}
        href={address.linkTo(opening(hit))}
        data-stretch={nameOf(hit)}
      >
        <span class="place">{placeOf(hit, corpus)}</span>
        <code dir="auto">
          {onOneLine(before) + gap}
          <mark>{onOneLine(clipped(hit.text, MOST_OF_MATCH))}</mark>
          {gap + onOneLine(after)}
        </code>
        {hit.errors ? <span class="badge">{counted(hit.errors, ...unit)}</span> : null}
        {hit.strand && <span class="badge strand">{hit.strand === '+' ? '+' : '−'} strand</span>}
      </a>
    </li>
  );
}

function Pager(props: { address: Address; page: number; more: boolean; count?: number }): VNode {
  const { address, page, more, count } = props;
  const link = (to: number, isOpen: boolean, label: string): VNode => (
    <a
      rel={to < page ? 'prev' : 'next'}
      class="button"
      href={address.linkTo({ page: String(isOpen ? to : page) })}
      aria-disabled={!isOpen}
      onClick={() => isOpen && scrollTo({ top: 0 })}
    >
      {label}
    </a>
  );
  return (
    <nav class="pager" aria-label="Pages">
      {link(page - 1, page > 1, 'Previous')}
      <span class="quiet">
        Page {formatCount(page)}
        {count ? ` of ${formatCount(Math.ceil(count / PAGE_SIZE))}` : ''}
      </span>
      {link(page + 1, more, 'Next')}
    </nav>
  );
}

function adviceFor(question: Question, corpus: Corpus): string {
  if (question.regex) return 'Nothing in the documents fits this expression.';
  const offered = controlsOf(corpus);
  const mends = [
    question.wholeWord ? 'Try parts of words too' : 'Try a shorter pattern',
    offered.ignoreCase && !question.ignoreCase && 'ignore case',
    offered.bothStrands && !question.bothStrands && 'search both strands',
    question.errors + question.mismatches > 0 ? 'allow more errors' : 'allow an error',
  ];
  return `${mends.filter(Boolean).join(', or ')}.`;
}

/** The count and one page of matches. Each shows as soon as it is known. */
export function MatchList(props: Props): VNode {
  const { address, corpus, question } = props;
  const page = wholeNumber(address.settings.page, 1);
  const count = useAnswer(corpus.backend, 'count', question);
  const offset = (page - 1) * PAGE_SIZE;
  const found = useAnswer(corpus.backend, 'hits', { question, offset, limit: PAGE_SIZE });
  const isPending = count.isPending || found.isPending;
  const { hits = [], more = false } = found.value ?? {};
  const error = found.error ?? count.error;
  const list = useRef<HTMLElement>(null);
  useHitKeys(list, found.isPending);
  return (
    <section ref={list} class="card matches" aria-label="Matches" aria-busy={isPending}>
      <header>
        <p role="status">
          {count.value === undefined ? (
            <strong>{isPending ? 'Searching…' : found.value ? 'Not counted' : 'No results'}</strong>
          ) : (
            <>
              <strong>{counted(count.value, 'match', 'matches')}</strong>{' '}
              <span class="quiet">in {formatDuration(count.ms ?? 0)}</span>
            </>
          )}
        </p>
        {isPending && <span class="spinner" />}
      </header>
      {error && (
        <p class="message error" role="alert">
          {error}
        </p>
      )}
      {found.value && hits.length === 0 && (
        <p class="nothing">
          {page === 1 ? adviceFor(question, corpus) : 'The matches end before this page.'}
        </p>
      )}
      {byDocument(hits).map((group) => (
        <div key={group[0].document} class="document-hits">
          <h3>
            <Icon name="document" />
            <bdi>{onOneLine(group[0].name)}</bdi>
          </h3>
          <ol style={{ '--digits': placeOf(group[group.length - 1], corpus).length }}>
            {group.map((hit) => (
              <HitRow key={`${hit.start} ${hit.strand}`} {...props} hit={hit} />
            ))}
          </ol>
        </div>
      ))}
      {(more || page > 1) && (
        <Pager address={address} page={page} more={more} count={count.value} />
      )}
    </section>
  );
}
